# Sourced by scripts/web and scripts/lint: fetches Emscripten and the libraries' sources, and builds GMP and MPFR.
# Each step is kept for next time.

toolchain=${XDG_CACHE_HOME:-$HOME/.cache}/supertile/web-1
emscripten=$toolchain/emscripten/lib/emscripten-4.0.9
# Debian 13's. Earlier versions of Highway emulate the shuffle of bytes, which triples a frame's time.
web_sources=(fmtlib gmp highway imgui libcereal libisal libpng1.6 libpolyclipping mpfr4 mpfrc++
  tomlplusplus zlib)

# once STEP: runs the function of that name unless it has succeeded before, and logs its output.
once() {
  [[ ! -e $toolchain/$1.done ]] || return 0
  echo "Toolchain: ${1//_/ }" >&2
  ("$1") > "$toolchain/$1.log" 2>&1 &
  if ! wait $!; then
    tail -n 20 "$toolchain/$1.log" >&2
    fail "That step failed. All of its output is in $toolchain/$1.log."
  fi
  touch "$toolchain/$1.done"
}

# from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
  local conda
  conda=$(command -v micromamba mamba conda | sed -n 1p) || true
  [[ -n $conda ]] || fail "These tools come from conda-forge. Install micromamba, mamba or conda."
  rm -rf "${toolchain:?}/$1"
  "$conda" create --quiet --yes --override-channels --channel conda-forge --prefix "$toolchain/$1" "${@:2}"
}

fetch_emscripten() {
  from_conda_forge emscripten emscripten=4.0.9
  # The version that comes with Emscripten fails on an optimised link.
  from_conda_forge binaryen binaryen=121
}

# From version 22 on, clang-tidy skips system headers, on which earlier ones spend most of their time.
fetch_linters() {
  from_conda_forge linters clang-22 clang-tools=22.1 ruff=0.16.9
}

# apt gets a list and a state of its own, so the system's stay as they are.
fetch_sources() {
  local apt=$toolchain/apt package
  rm -rf "$apt" "$toolchain/sources"
  mkdir -p "$apt/lists/partial" "$toolchain/sources"
  cd "$apt"
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
    "${SUPERTILE_DEBIAN_MIRROR:-$(mirror)} trixie main" > sources.list
  local get=(apt-get -qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt")
  "${get[@]}" update
  "${get[@]}" source --download-only "${web_sources[@]}"
  for package in "${web_sources[@]}"; do
    dpkg-source --extract "$package"_*.dsc "$toolchain/sources/$package"
  done
}

# build_numbers PACKAGE [CONFIGURE-OPTION...]
build_numbers() {
  rm -rf "$toolchain/work"
  cp -a "$toolchain/sources/$1" "$toolchain/work"
  cd "$toolchain/work"
  shift
  # These have hundreds of small files, over each of which emcc takes longer than Clang itself.
  # Only the tests of configure are linked, and they are never run.
  cat > cc << END
#!/bin/sh
case " \$* " in
  *" -c "* | *" -E "*) exec clang $(emcc -pthread --cflags) "\$@" ;;
  *) exec emcc "\$@" -O0 --oformat=bare ;;
esac
END
  chmod +x cc
  # Debian's GMP comes without its manual.
  sed -i 's| doc/Makefile||' configure
  sed -i '/^SUBDIRS = /s/ \(doc\|tests\|demos\|tune\)//g' Makefile.in
  # Newer times would have make run the autotools.
  find . -exec touch -r configure {} +
  ./configure --host=none --disable-shared --disable-dependency-tracking \
    --prefix="$toolchain/numbers" CC="$PWD/cc" CFLAGS=-O2 CC_FOR_BUILD=gcc AR=llvm-ar \
    RANLIB=llvm-ranlib NM=llvm-nm "$@"
  make -j "$(nproc)" install
}

build_gmp() {
  build_numbers gmp --disable-assembly
  cp gmpxx.h "$toolchain/numbers/include"
}

build_mpfr() {
  build_numbers mpfr4 --with-gmp="$toolchain/numbers" --enable-thread-safe --disable-float128 \
    --disable-decimal-float
}

use_web_toolchain() {
  need cmake debian-archive-keyring dpkg-dev fonts-dejavu-core gcc m4 make ninja-build
  mkdir -p "$toolchain"
  once fetch_emscripten
  once fetch_sources
  # Node.js and npm come with it.
  export PATH=$toolchain/emscripten/bin:$PATH EM_BINARYEN_ROOT=$toolchain/binaryen
  once build_gmp
  once build_mpfr
}
