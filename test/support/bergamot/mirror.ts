import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { GeneratedModel } from './model.js';

type Models = Readonly<Record<string, GeneratedModel>>;

export interface MirrorServer {
  readonly url: string;
  /** What it serves, by path. A function answers by itself. */
  readonly files: Map<string, Buffer | ((response: ServerResponse) => void)>;
  readonly requests: string[];
  close(): Promise<void>;
}

/** A model's files under Mozilla's names, by the names of their fields in the list. */
function filesOf(pair: string, { weights, shortlist, vocabularies }: GeneratedModel) {
  const code = pair.replace('-', '');
  const [source, target] = vocabularies;
  const vocabs = source.equals(target)
    ? [{ field: 'vocab', name: `vocab.${code}.spm`, bytes: source }]
    : [
        { field: 'srcVocab', name: `srcvocab.${code}.spm`, bytes: source },
        { field: 'trgVocab', name: `trgvocab.${code}.spm`, bytes: target },
      ];
  return [
    { field: 'model', name: `model.${code}.intgemm.alphas.bin`, bytes: weights },
    { field: 'lexicalShortlist', name: `lex.50.50.${code}.s2t.bin`, bytes: shortlist },
    ...vocabs,
  ];
}

/** Lays models out as `--model` expects. */
export function writeModels(folder: string, models: Models, packed = false): string {
  for (const [pair, model] of Object.entries(models)) {
    mkdirSync(join(folder, pair), { recursive: true });
    for (const { name, bytes } of filesOf(pair, model)) {
      writeFileSync(join(folder, pair, packed ? `${name}.gz` : name), packed ? gzipSync(bytes) : bytes);
    }
  }
  return folder;
}

/** Serves the models on loopback as Mozilla's host does. The list's `baseUrl` is a path that holds nothing. */
export async function startMirror(models: Models): Promise<MirrorServer> {
  const files: MirrorServer['files'] = new Map();
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    const file = files.get(url);
    if (typeof file === 'function') file(response);
    else if (file) response.writeHead(200, { 'content-length': file.length }).end(file);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const entries = Object.entries(models).map(([pair, model]) => {
    const [sourceLanguage, targetLanguage] = pair.split('-');
    const listed = filesOf(pair, model).map(({ field, name, bytes }) => {
      const path = `models/${pair}/${name}.gz`;
      files.set(`/${path}`, gzipSync(bytes, { level: 1 }));
      const check = { uncompressedSize: bytes.length, uncompressedHash: hash('sha256', bytes) };
      return [field, field === 'model' ? { path, ...check } : { path }];
    });
    const entry = { architecture: 'base-memory', releaseStatus: 'Release', sourceLanguage, targetLanguage };
    return [pair, [{ ...entry, files: Object.fromEntries(listed) }]];
  });
  const list = { baseUrl: `${url}/elsewhere`, models: Object.fromEntries(entries) };
  files.set('/db/models.json', Buffer.from(JSON.stringify(list)));

  async function close(): Promise<void> {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
  return { url, files, requests, close };
}
