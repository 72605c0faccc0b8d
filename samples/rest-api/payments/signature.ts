import { createHmac, timingSafeEqual } from 'node:crypto';

const SECRET = process.env.WEBHOOK_SECRET ?? 'only-for-this-sample';

/** What the payment provider sends as `X-Signature`. */
export function sign(body: Buffer | string): string {
  return `sha256=${createHmac('sha256', SECRET).update(body).digest('hex')}`;
}

export function isSigned(body: Buffer, signature: string): boolean {
  const [expected, actual] = [Buffer.from(sign(body)), Buffer.from(signature)];
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}
