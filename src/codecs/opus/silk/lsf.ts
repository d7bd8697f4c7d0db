// From coded indexes to line spectral frequencies in Q15 (RFC 6716 sections 4.2.7.5.3 and 4.2.7.5.4).
import type { LsfVector, SpectralModel } from './spectral-model';

const HALF_TURN = 32768;
const MOST_NUDGES = 20;
/** Q10: quantized residuals lie a little nearer to 0 than their index says. */
const RESIDUAL_PULL = 102;

/** Widens the gap that is most too narrow. Returns false if none is. */
function nudgeApart(lsf: Int32Array, { order, spacing }: SpectralModel): boolean {
  let worst = -1;
  for (let gap = 0, worstSlack = 0; gap <= order; gap++) {
    const slack = (gap < order ? lsf[gap] : HALF_TURN) - (gap > 0 ? lsf[gap - 1] : 0) - spacing[gap];
    if (slack >= worstSlack) continue;
    worstSlack = slack;
    worst = gap;
  }
  if (worst === 0) lsf[0] = spacing[0];
  else if (worst === order) lsf[order - 1] = HALF_TURN - spacing[order];
  else if (worst > 0) {
    const half = spacing[worst] >> 1;
    let lowest = half;
    let highest = HALF_TURN - half;
    for (let gap = 0; gap < worst; gap++) lowest += spacing[gap];
    for (let gap = worst + 1; gap <= order; gap++) highest -= spacing[gap];
    lsf[worst - 1] = Math.max(lowest, Math.min(highest, (lsf[worst - 1] + lsf[worst] + 1) >> 1)) - half;
    lsf[worst] = lsf[worst - 1] + spacing[worst];
  }
  return worst >= 0;
}

function forceApart(lsf: Int32Array, { order, spacing }: SpectralModel): void {
  lsf.fill(HALF_TURN, order).sort();
  for (let k = 0, floor = 0; k < order; k++) floor = lsf[k] = Math.max(lsf[k], floor + spacing[k]);
  for (let k = order - 1, ceiling = HALF_TURN; k >= 0; k--)
    ceiling = lsf[k] = Math.min(lsf[k], ceiling - spacing[k + 1]);
}

export function restoreLsf(model: SpectralModel, vector: LsfVector, indexes: Int32Array, lsf: Int32Array): void {
  for (let k = model.order - 1, residual = 0; k >= 0; k--) {
    const quantized = (indexes[k] << 10) - Math.sign(indexes[k]) * RESIDUAL_PULL;
    residual = ((residual * vector.predictors[k]) >> 8) + ((quantized * model.residualStep) >> 16);
    const frequency = (vector.frequencies[k] << 7) + (((residual << 14) / vector.weights[k]) | 0);
    lsf[k] = Math.max(0, Math.min(HALF_TURN - 1, frequency));
  }
  for (let nudges = 0; nudges < MOST_NUDGES; nudges++) {
    if (!nudgeApart(lsf, model)) return;
  }
  forceApart(lsf, model);
}
