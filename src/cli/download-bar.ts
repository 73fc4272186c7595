import type { DownloadProgress } from '../providers/provider.js';

const WIDTH = 20;

/** `Downloading the en-fr model ████████░░░░░░░░░░░░ 10.4/26.0 MB` */
export function downloadBar({ name, received, total }: DownloadProgress): string {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  if (total === undefined) return `Downloading ${name}, ${megabytes(received)} MB`;
  const bar = '█'.repeat(Math.floor((WIDTH * Math.min(received, total)) / total)).padEnd(WIDTH, '░');
  return `Downloading ${name} ${bar} ${megabytes(received)}/${megabytes(total)} MB`;
}
