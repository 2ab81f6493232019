import { normal, randomStream } from '../../shared/model/numerics/random.ts';

/**
 * A simulated survey, as `Choices`: each person picks one of three options several times. `tastesOf` turns standard
 * normal draws into a person's coefficients, and a share `epsilon` of the picks is made at random.
 */
export function survey({ people, each, width, tastesOf, epsilon = 0, seed = 1 }) {
  const random = randomStream('survey', seed);
  const choices = { attributes: [...'abcdef'].slice(0, width), start: [0], values: [], choosers: [] };
  for (let person = 0; person < people; person++) {
    const tastes = tastesOf(Array.from({ length: width }, () => normal(random)));
    for (let d = 0; d < each; d++) {
      const lapses = random() < epsilon;
      const options = Array.from({ length: 3 }, () => {
        const values = tastes.map(random);
        const worth = lapses ? 0 : values.reduce((sum, value, a) => sum + value * tastes[a], 0);
        return { values, worth: worth - Math.log(-Math.log(random())) };
      });
      choices.values.push(...options.sort((a, b) => b.worth - a.worth).flatMap(({ values }) => values));
      choices.start.push(choices.values.length / width);
      choices.choosers.push(person);
    }
  }
  return choices;
}
