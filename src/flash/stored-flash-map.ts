import type { ValueKind } from '../servlet/session/format/value-kinds';
import { FlashMap } from '../spi/flash-map';

type Parts = [
  path: string | undefined,
  params: Map<string, string[]>,
  expiry: number,
  attributes: Map<string, unknown>,
];

/** How a remote session store keeps a flash map. */
export const STORED_FLASH_MAP: ValueKind<FlashMap, Parts> = {
  tag: 'flashMap',
  type: FlashMap,
  partsOf: (flashMap) => [
    flashMap.getTargetRequestPath(),
    new Map(flashMap.getTargetRequestParams()),
    flashMap.getExpirationTime(),
    new Map(flashMap),
  ],
  blank: () => new FlashMap(),
  restore([path, params, expiry, attributes], flashMap) {
    flashMap.setTargetRequestPath(path);
    flashMap.getTargetRequestParams().addAll(params);
    flashMap.setExpirationTime(expiry);
    for (const [name, value] of attributes) flashMap.set(name, value);
    return flashMap;
  },
};
