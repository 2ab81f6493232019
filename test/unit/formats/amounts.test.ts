import { expect, test } from 'vitest';
import { currencyNamed } from '../../../shared/formats/tables/currency.ts';
import { isPlaceholder } from '../../../shared/formats/tables/dates.ts';
import { readNumber } from '../../../shared/formats/tables/numbers.ts';
import { numberOf } from '../../../shared/inputs/detect/profile.ts';
import { isStray } from '../../../shared/store/layout.ts';

test.each([
  ['Rs. 950000', 950_000, 'rs'],
  ['Rs 9,50,000/-', 950_000, 'rs'],
  ['INR 9.5 Lakhs', 950_000, 'INR'],
  ['9.125 lakh', 912_500],
  ['₹9.5L', 950_000, 'INR'],
  ['Rs. 1.2 Cr', 12_000_000, 'rs'],
  ['1.2 crore', 12_000_000],
  ['12 LPA', 1_200_000, undefined, 'year'],
  ['650万円', 6_500_000, 'JPY'],
  ['1,200万円', 12_000_000, 'JPY'],
  ['35.5万元', 355_000, '元'],
  ['5,000만원', 50_000_000, 'KRW'],
  ['450 000 kr.', 450_000, 'kr'],
  ['450 000:-', 450_000],
  ['540 tkr', 540_000, 'kr'],
  ['120 tys. zł', 120_000, 'PLN'],
  ["CHF 120'000.–", 120_000, 'CHF'],
  ['Fr. 120’000.—', 120_000, 'fr'],
  ['65.000,-- €', 65_000, 'EUR'],
  ['R$ 120.000,00', 120_000, 'BRL'],
  ['R 450 000', 450_000, 'ZAR'],
  ['Rp 120.000.000', 120_000_000, 'IDR'],
  ['120 Tsd. EUR', 120_000, 'EUR'],
  ['120 TEUR', 120_000, 'EUR'],
  ['1,2 Mio. €', 1_200_000, 'EUR'],
  ['85k p.a.', 85_000, undefined, 'year'],
  ['£45,000 per annum', 45_000, 'GBP', 'year'],
  ['65.000 € brutto/Jahr', 65_000, 'EUR', 'year'],
  ['22/hr', 22, undefined, 'hour'],
  ['$22.50 an hour', 22.5, '$', 'hour'],
  ['Rs. 80000 p.m.', 80_000, 'rs', 'month'],
  [' $ -   ', 0, '$'],
  [' -   € ', 0, 'EUR'],
])('%s is %d', (cell, value, currency = undefined, period = undefined) => {
  const read = readNumber(cell);
  expect([numberOf(cell), read.currency, read.period]).toEqual([value, currency, period]);
});

test.each(
  '120 mil|1,250K|6m|5L|200 CR|1億2000万|12€50|4000 net|3 months|22 hr|3 pm|R1001|RM12|RS1001|6 ft|-|$|€5 USD|5 constructor'.split(
    '|',
  ),
)('%s is no number', (cell) => expect(readNumber(cell)).toBeUndefined());

test('an amount reads back as ICU writes it in each country', () => {
  const countries =
    'en-US USD,en-IN INR,de-DE EUR,de-CH CHF,fr-FR EUR,pt-BR BRL,pl-PL PLN,cs-CZ CZK,sv-SE SEK,da-DK DKK,hu-HU HUF,ja-JP JPY,ko-KR KRW,id-ID IDR,ms-MY MYR,en-ZA ZAR,en-PK PKR,ru-RU RUB,tr-TR TRY';
  for (const [locale, currency] of countries.split(',').map((one) => one.split(' ')))
    for (const amount of [48_000, 125_500, 9_750_000]) {
      const cell = new Intl.NumberFormat(locale, { style: 'currency', currency }).format(amount);
      expect(numberOf(cell), cell).toBe(amount);
    }
});

test('a cell of a currency column names one currency and no more', () => {
  expect(['eur', 'US Dollar (USD)', 'Euro', '€'].map(currencyNamed)).toEqual(['EUR', 'USD', 'EUR', 'EUR']);
  expect(['EUR87654x', 'USD/EUR', 'EURX'].filter(currencyNamed)).toEqual([]);
});

test('placeholder dates are known in any spelling', () => {
  const placeholders =
    '1970-01-01|1/1/70|1969-12-31 16:00:00|1899-12-30T00:00:00.000Z|1900-01-02|1/0/1900|0001-01-01T00:00:00Z|0000-00-00|9999-12-31|31.12.9999|31-Dec-4712|99991231|0';
  expect(placeholders.split('|').filter((cell) => !isPlaceholder(cell))).toEqual([]);
  expect(['2024-01-01', '1970-06-01', '1900', '2021-02-30', '9999', '', 'soon'].filter(isPlaceholder)).toEqual([]);
});

test("exporters' markers are passed over, and tables with like names are not", () => {
  const strays = (names) => names.filter((name) => isStray(`inputs/offers/${name}`));
  const query = '0b1c2d3e-0000-4000-8000-123456789abc';
  const markers = ['_SUCCESS', 'a.csv.crc', '_committed_42', '_started_42', '2024_$folder$', '_metadata'];
  markers.push(`${query}-manifest.csv`, `${query}.csv.metadata`);
  expect(strays(markers)).toEqual(markers);
  expect(strays([`${query}.csv`, '_airbyte_raw_offers.csv', 'offers_SUCCESS.csv', '_started_hires.csv'])).toEqual([]);
});
