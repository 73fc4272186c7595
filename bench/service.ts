import { startService } from '../test/support/services/index.js';

// A process of its own, so that its work does not delay the measurements.
let requests = 0;
const service = await startService('deepl', {
  latencyMs: Number(process.argv[2]),
  intercept() {
    requests++;
    service.requests.length = 0;
  },
});
process.on('message', () => process.send?.(requests)).on('disconnect', () => process.exit());
process.send?.(service.url);
