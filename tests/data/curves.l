comment {
  Well-known curves, one for each thing that the importer has to follow.
}

Koch { ; No tiling.
  Angle 6
  Axiom F
  F=F+F--F+F
}

Hilbert { ; Rewrites nodes.
  Angle 4
  Axiom X
  X=-YF+XFX+FY-
  Y=+XF-YFY-FX+
}

Paperfold { ; Its letters turn the turtle round.
  Angle 4
  Axiom FX
  X=X+YF+
  Y=-FX-Y
}

Flowsnake { ; With no F, both letters draw.
  Angle 6
  Axiom A
  A=A-B--B+A++AA+B-
  B=+A-BB--B-A++A+B
}

Three { Angle 3 Axiom F F=F+F-F }

Five { Angle 4 Axiom F F=F+F+F-F-F }

Sweep { ; The snowflake, with steps of two lengths, some mirrored.
  Angle 12
  Axiom F
  F=++!F!F--F--F@IQ3|+F!F--F--F!+++@Q3F@IQ3|+F!F@Q3|+F!F
}

Degrees {
  Axiom D\90D\90D\90D
  D=\45!D!/90!D!\45
}
