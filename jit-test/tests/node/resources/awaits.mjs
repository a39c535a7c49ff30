import { parentPort } from 'node:worker_threads';
import { setTimeout } from 'node:timers/promises';

parentPort.postMessage(await setTimeout(1, 'awaited'));
