globalThis.awaited = await 'awaited';
