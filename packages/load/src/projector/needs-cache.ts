import { selectionShape } from '@graphql-selected/runtime';
import { copyNeeds } from './needs.js';
import type { Needs } from './needs.js';
import type { ProjectorCall } from './input.js';

/** A short query can need thousands of relations, and a server keeps thousands of documents. */
const MAX_KEPT_MODELS = 10_000;

interface Answer extends Omit<ProjectorCall, 'selection'> {
  readonly needs: Needs;
}

/**
 * What one projector has decided, for as long as the server keeps each document. Deciding reads no
 * arguments, so an answer holds for every selection of its shape.
 */
export class NeedsCache {
  #answersByShape = new WeakMap<object, Answer[]>();
  #keptModels = 0;

  /** Returns a copy, which the caller and its ORM may change. */
  get({ type, selection, actualName, schemaType }: ProjectorCall, decide: () => Needs): Needs {
    const shape = selectionShape(selection);
    const answers = this.#answersByShape.get(shape) ?? [];
    let answer = answers.find(
      (one) => one.type === type && one.actualName === actualName && one.schemaType === schemaType,
    );
    if (!answer) {
      answer = { type, actualName, schemaType, needs: decide() };
      this.#answersByShape.set(shape, [...answers, answer]);
      this.#count(answer.needs);
    }
    return copyNeeds(answer.needs);
  }

  /** A weak map does not tell what it has dropped, so the cache starts afresh now and then. */
  #count(needs: Needs): void {
    this.#keptModels += countModels(needs);
    if (this.#keptModels <= MAX_KEPT_MODELS) return;
    this.#answersByShape = new WeakMap();
    this.#keptModels = 0;
  }
}

function countModels({ relations }: Needs): number {
  return relations.reduce((sum, { needs }) => sum + countModels(needs), 1);
}
