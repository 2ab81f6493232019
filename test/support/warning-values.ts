/** The values of each warning that has this code. */
export const valuesOf = (warnings, code) =>
  [...warnings].filter((one) => one.code === code).map(({ values }) => values);
