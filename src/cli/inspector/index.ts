import { type Job, JOB_VARIABLE } from '../job';
import { Inspection } from './inspection';

// Node imports this file ahead of the application's entry.

const job = process.env[JOB_VARIABLE];
if (job !== undefined) {
  // The application's own workers and child processes are left alone.
  delete process.env[JOB_VARIABLE];
  new Inspection(JSON.parse(job) as Job).begin();
}
