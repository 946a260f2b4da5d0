import {
  BufferTarget,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  getFirstEncodableVideoCodec,
} from "mediabunny";

export interface FilmShape {
  width: number;
  height: number;
  fps: number;
}

/** Every pixel of a curve is an edge, so it takes several times the bits of a photographed film. */
const bitsAPixel = 0.4;

/** Colour at half resolution needs even sides. */
function even(side: number): number {
  return side + (side % 2);
}

/** An odd side repeats its last row or column. */
function withEvenSides(pixels: Uint8Array, { width, height }: FilmShape): Uint8Array {
  if (width % 2 === 0 && height % 2 === 0) return pixels;
  const from = new Uint32Array(pixels.buffer);
  const to = new Uint32Array(even(width) * even(height));
  for (let row = 0; row < even(height); row++) {
    const start = Math.min(row, height - 1) * width;
    to.set(from.subarray(start, start + width), row * even(width));
    to.copyWithin(
      (row + 1) * even(width) - 1,
      row * even(width) + width - 1,
      row * even(width) + width,
    );
  }
  return new Uint8Array(to.buffer);
}

/** Encodes frames with WebCodecs, one by one. */
export class Video {
  #added = 0;
  #encoded = 0;
  readonly #source: VideoSampleSource;
  readonly #output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>;

  private constructor(
    readonly shape: FilmShape,
    isMp4: boolean,
    codec: VideoCodec,
    quality: Quality,
  ) {
    this.#source = new VideoSampleSource({
      codec,
      quality,
      // In the other mode an encoder may drop frames.
      latencyMode: "quality",
      onEncodedPacket: () => this.#encoded++,
    });
    this.#output = new Output({
      format: isMp4 ? new Mp4OutputFormat() : new WebMOutputFormat(),
      target: new BufferTarget(),
    });
    this.#output.addVideoTrack(this.#source, { frameRate: shape.fps });
  }

  /** Null if this browser has no encoder for it. */
  static async start(extension: string, shape: FilmShape): Promise<Video | null> {
    const isMp4 = extension === ".mp4";
    const quality = new Quality({
      bitrate: Math.ceil(bitsAPixel * shape.width * shape.height * shape.fps),
    });
    const codec = await getFirstEncodableVideoCodec(
      isMp4 ? ["avc", "vp9", "av1"] : ["vp9", "vp8", "av1"],
      {
        width: even(shape.width),
        height: even(shape.height),
        quality,
      },
    );
    if (codec === null) return null;
    const video = new Video(shape, isMp4, codec, quality);
    await video.#output.start();
    return video;
  }

  /** Takes RGBA, and settles once the encoder has room for more. */
  async add(pixels: Uint8Array): Promise<void> {
    const { width, height, fps } = this.shape;
    const sample = new VideoSample(withEvenSides(pixels, this.shape), {
      format: "RGBX",
      codedWidth: even(width),
      codedHeight: even(height),
      timestamp: this.#added++ / fps,
      duration: 1 / fps,
    });
    try {
      await this.#source.add(sample);
    } finally {
      sample.close();
    }
  }

  async finish(): Promise<Blob> {
    await this.#output.finalize();
    const { buffer } = this.#output.target;
    if (buffer === null || this.#encoded !== this.#added) {
      throw new Error(`it gave ${String(this.#encoded)} of ${String(this.#added)} frames`);
    }
    return new Blob([buffer], { type: this.#output.format.mimeType });
  }
}
