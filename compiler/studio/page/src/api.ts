// Calls to the server. Aborting one closes its connection, and the server then ends its child.

export class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

export async function call(route: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(route, body ? { method: 'POST', body: sent, signal } : { signal });
  if (!response.ok) throw new Refusal(response.status, (await response.text()).replace(/^bcsg: /, '').trim());
  return response;
}

/** What to tell the user, or null where the call was cancelled on purpose. */
export function complaintOf(error: unknown): string | null {
  if (error instanceof Refusal) return error.message;
  if (error instanceof DOMException && error.name === 'AbortError') return null;
  if (error instanceof TypeError && /fetch|network|load failed/i.test(error.message))
    return 'The studio’s server does not answer. Your text is kept in this browser; Export can still download it.';
  throw error;
}

/** Calls of one kind, of which only the latest matters. */
export class Lane {
  private controller = new AbortController();

  cancel(): void {
    this.controller.abort();
  }

  next(): AbortSignal {
    this.cancel();
    this.controller = new AbortController();
    return this.controller.signal;
  }
}
