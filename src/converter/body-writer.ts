import { Readable } from 'node:stream';
import { type Class, classOf } from '../core/classes';
import { isSubtype } from '../core/contract';
import { HttpMediaTypeNotAcceptableException, HttpMessageNotWritableException } from '../http/exceptions';
import { MediaType } from '../http/media-type';
import { ProblemDetail } from '../http/problem-detail';
import type { HttpMessageConverter } from './http-message-converter';
import { isOpen, isRefused, negotiate } from './negotiation';

/** How to write a body. */
export interface BodySelection {
  readonly converter: HttpMessageConverter;
  readonly contentType: MediaType;
  /** Whether another `Accept` could have got another representation, so that the response needs `Vary`. */
  readonly negotiated: boolean;
}

type MediaTypes = readonly MediaType[];

const UNDECLARED: MediaTypes = [];

/** The class by which to select for a value. An object literal that is an async iterable counts as a stream. */
export function bodyClassOf(value: unknown): Class {
  const type = classOf(value);
  return type === Object && Symbol.asyncIterator in Object(value) ? Readable : type;
}

/** Chooses the converter and the media type of a response body. */
export class BodyWriter {
  // Weak keys: an entry lasts only as long as the bounded cache of `Accept` headers keeps its key.
  private readonly selections = new WeakMap<
    MediaTypes,
    WeakMap<Class, WeakMap<MediaTypes | MediaType, BodySelection>>
  >();
  private lastClass: Class | undefined;
  private lastDeclared: MediaTypes | undefined;
  private lastWish: MediaTypes | MediaType | undefined;
  private lastSelection: BodySelection | undefined;

  constructor(private readonly converters: readonly HttpMessageConverter[]) {}

  /** Answers are remembered by the identity of the arguments, so pass the same arrays each time, and never change them. */
  select(
    valueClass: Class,
    accepted: MediaTypes,
    producible: MediaTypes | undefined,
    presetContentType: MediaType | undefined,
  ): BodySelection {
    const declared = producible?.length ? producible : UNDECLARED;
    const wish = presetContentType?.isConcrete() ? presetContentType : accepted;
    if (valueClass !== this.lastClass || wish !== this.lastWish || declared !== this.lastDeclared) {
      this.lastSelection = this.remembered(valueClass, wish, declared);
      this.lastClass = valueClass;
      this.lastWish = wish;
      this.lastDeclared = declared;
    }
    return this.lastSelection!;
  }

  private remembered(type: Class, wish: MediaTypes | MediaType, declared: MediaTypes): BodySelection {
    let byClass = this.selections.get(declared);
    if (!byClass) this.selections.set(declared, (byClass = new WeakMap()));
    let byWish = byClass.get(type);
    if (!byWish) byClass.set(type, (byWish = new WeakMap()));
    let selection = byWish.get(wish);
    if (!selection) {
      selection =
        wish instanceof MediaType
          ? (this.writing(type, wish, false) ?? cannotWrite(type, wish))
          : this.choose(type, wish, declared);
      byWish.set(wish, selection);
    }
    return selection;
  }

  private choose(type: Class, accepted: MediaTypes, declared: MediaTypes): BodySelection {
    const offers = declared.length > 0 ? declared : this.offersFor(type);
    if (offers.length === 0) return cannotWrite(type);
    if (type === String && declared.length === 0)
      return this.chooseForString(accepted, offers) ?? notAcceptable(offers);

    const contentType = negotiate(accepted, offers);
    const varies = offers.some(isOpen) || offers.some((offer) => offer.isConcrete() && !offer.equals(contentType));
    const selection =
      (contentType && this.writing(type, contentType, varies)) ??
      // An error is better told in a type that was not asked for than hidden behind a 406.
      (isSubtype(type, ProblemDetail)
        ? this.writing(type, MediaType.APPLICATION_PROBLEM_JSON, offers.length > 1)
        : undefined);
    if (selection) return selection;
    return contentType && declared.length > 0 ? cannotWrite(type, contentType) : notAcceptable(offers);
  }

  /** Plain text, unless the client takes only a format that some converter encodes strings in, such as JSON. */
  private chooseForString(accepted: MediaTypes, offers: MediaTypes): BodySelection | undefined {
    const plain = isRefused(MediaType.TEXT_PLAIN, accepted)
      ? undefined
      : this.writing(String, MediaType.TEXT_PLAIN, true);
    if (plain && accepted.some((range) => range.includes(MediaType.TEXT_PLAIN))) return plain;

    const contentType = negotiate(
      accepted,
      offers.filter((offer) => !isOpen(offer)),
    );
    const converter = this.converters.find(
      (each) =>
        each.canWrite(String, contentType) &&
        each.getSupportedMediaTypes(String).some((own) => !isOpen(own) && own.isCompatibleWith(contentType)),
    );
    return contentType && converter ? { converter, contentType, negotiated: true } : plain;
  }

  private offersFor(type: Class): MediaTypes {
    return this.converters.flatMap((converter) =>
      converter.canWrite(type) ? converter.getSupportedMediaTypes(type) : [],
    );
  }

  private writing(type: Class, contentType: MediaType, negotiated: boolean): BodySelection | undefined {
    const converter = this.converters.find((each) => each.canWrite(type, contentType));
    return converter && { converter, contentType, negotiated };
  }
}

function notAcceptable(offers: MediaTypes): never {
  throw new HttpMediaTypeNotAcceptableException(offers.filter((offer) => !offer.isWildcardType()));
}

function cannotWrite(type: Class, contentType?: MediaType): never {
  throw new HttpMessageNotWritableException(
    `No message converter writes ${type.name}${contentType ? ` as ${contentType}` : ''}. Add one in extendMessageConverters, or return a string or a Buffer.`,
  );
}
