// A server of single-page habits on this machine: what it lacks, it answers with its page.
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

type Answer = string | Uint8Array | ((response: ServerResponse) => void);

export async function site(files: Record<string, Answer>, page = '<!doctype html><title>App</title>') {
  const asked: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    asked.push(url);
    const answer = files[url] ?? page;
    response.setHeader('Content-Security-Policy', "default-src 'self'");
    response.setHeader(
      'Content-Type',
      answer === page ? 'text/html' : url.endsWith('.js') ? 'text/javascript' : 'text/plain',
    );
    if (typeof answer === 'function') answer(response);
    else response.end(answer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    asked,
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
