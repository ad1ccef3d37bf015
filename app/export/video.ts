import { easels } from "../picture/easel";
import { allRuns, setPlaying } from "../run/playback";
import { showHint } from "../state/notices";
import { currentScene } from "../state/scene";
import { download, fileStem } from "../storage/download";
import { composeFigure, type FigureOptions, hasPictures } from "./figure";

// H.264 first: it is what slide programs play.
const formats = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"];
const framesPerSecond = 30;
const longestMinutes = 5;
const look: FigureOptions = { size: [1280, 720], ground: "page", hasPlots: false, hasParameters: true };

/** Plays, records the picture until `finished` resolves, and saves the video. */
export async function recordVideo(finished: Promise<void>) {
  const mimeType = formats.find((format) => globalThis.MediaRecorder?.isTypeSupported(format));
  if (!mimeType) throw new Error("This browser cannot record video.");
  const figure = composeFigure(look);
  // A canvas that is being recorded must not be resized, which composing does to clear it.
  const film = Object.assign(document.createElement("canvas"), { width: figure.width, height: figure.height });
  const pen = film.getContext("2d", { alpha: false })!;
  const stream = film.captureStream();
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 6e6 });
  const chunks: Blob[] = [];
  recorder.addEventListener("dataavailable", ({ data }) => chunks.push(data));
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));

  let shown = "";
  function expose() {
    const changes = allRuns()
      .map((run) => easels.get(run)?.changes)
      .join();
    if (hasPictures() && changes !== shown) composeFigure(look, figure);
    shown = changes;
    pen.drawImage(figure, 0, 0);
  }

  recorder.start();
  setPlaying(true);
  const shutter = setInterval(expose, 1000 / framesPerSecond);
  const limit = setTimeout(() => {
    showHint(`A video ends after ${longestMinutes} minutes.`);
    recorder.stop();
  }, longestMinutes * 60_000);
  await Promise.race([finished, stopped]);
  clearInterval(shutter);
  clearTimeout(limit);
  recorder.stop();
  await stopped;
  for (const track of stream.getTracks()) track.stop();

  const [type] = mimeType.split(";");
  const video = new Blob(chunks, { type });
  if (video.size === 0) throw new Error("Nothing was recorded. Let it run a little longer.");
  download(video, `${fileStem(currentScene())}.${type.split("/")[1]}`);
}
