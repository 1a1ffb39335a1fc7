// A stager's errors come in runs. So a correction casts doubt on the epochs nearby that have the same stage, and an
// agreement lifts it. ReviewOrder.cs measures this very rule: change both together.

/** @import { Night } from "./night.js" */

const REACH_EPOCHS = 6;

/** An answer moves a neighbour's log odds by 1. This share is left at each further epoch. */
const FADING = 0.7;

/** Keeps the log odds of 0 and 1 finite. */
const LEAST_PROBABILITY = 0.001;

/**
 * Of the epochs that are neither checked nor passed over; undefined if there is none. Those without a stage come
 * last: they mostly hold no signal to judge.
 * @param {Night} night
 * @param {(epoch: number) => string | undefined} answer The stage that the person gave, if any.
 * @param {Set<number>} passed
 */
export function leastSure({ stages, confidences }, answer, passed) {
    /** @param {number} epoch */
    const logOdds = (epoch) => {
        const probability = confidences[epoch];
        if (typeof probability !== "number") return Number.MAX_VALUE;
        let odds = Math.log((probability + LEAST_PROBABILITY) / (1 - probability + LEAST_PROBABILITY));
        for (let near = epoch - REACH_EPOCHS; near <= epoch + REACH_EPOCHS; near++) {
            if (stages[near] !== stages[epoch] || !answer(near)) continue;
            odds += (answer(near) === stages[near] ? 1 : -1) * FADING ** (Math.abs(near - epoch) - 1);
        }
        return odds;
    };
    const left = [...stages.keys()].filter((epoch) => !answer(epoch) && !passed.has(epoch));
    const odds = left.map(logOdds);
    return left.at(odds.indexOf(odds.reduce((least, one) => Math.min(least, one), Number.MAX_VALUE)));
}
