import { tmpdir } from 'node:os';
import type { Limits } from '../core/limits';
import type { HttpServletRequest } from '../servlet/request';
import { MaxUploadSizeExceededException } from './exceptions';

const DEFAULT_THRESHOLD = 256 * 1024;
const MEMORY_FOR_FILES = 1024 * 1024;

/** One limit, under the name by which the application sets it. */
export class Limit {
  constructor(
    private readonly name: string,
    readonly value: number,
  ) {}

  check(amount: number): void {
    if (amount > this.value) throw new MaxUploadSizeExceededException(this.value, this.name);
  }
}

/** What one request may upload, and where it is kept. */
export interface UploadLimits {
  readonly requestSize: Limit;
  readonly partSize: Limit;
  readonly partHeaderSize: Limit;
  readonly files: Limit;
  readonly parameters: Limit;
  /** The names and values of all fields together, since they stay in memory. */
  readonly textSize: Limit;
  /** A larger file goes to disk. */
  readonly threshold: number;
  /** Once a request's files take this much memory, the rest go to disk however small they are. */
  readonly memory: number;
  readonly folder: string;
}

/** The server's limits, except where the servlet's `MultipartConfigElement` has its own. */
export function uploadLimitsOf(request: HttpServletRequest): UploadLimits {
  const limits = request.getServletContext().getLimits();
  const config = request.dispatch.target.mapping?.registration.getMultipartConfig();
  const ofServer = (name: keyof Limits): Limit => new Limit(name, limits[name]);
  const ofServlet = (name: 'maxFileSize' | 'maxRequestSize'): Limit | undefined =>
    config && config[name] >= 0 ? new Limit(name, config[name]) : undefined;
  const threshold = config && config.fileSizeThreshold >= 0 ? config.fileSizeThreshold : DEFAULT_THRESHOLD;
  return {
    requestSize: ofServlet('maxRequestSize') ?? ofServer('uploadRequestSize'),
    partSize: ofServlet('maxFileSize') ?? ofServer('uploadFileSize'),
    partHeaderSize: ofServer('headerSize'),
    files: ofServer('uploadFiles'),
    parameters: ofServer('parameters'),
    textSize: ofServer('bodySize'),
    threshold,
    memory: Math.max(threshold, MEMORY_FOR_FILES),
    folder: config?.location || tmpdir(),
  };
}
