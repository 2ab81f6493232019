/** The length of the record that ends a zip file without a comment, and its signature. */
const ZIP_END = { length: 22, signature: 'PK\x05\x06' };

/** Whether a stored page or workbook ends as one does. A file that was cut short does not. */
export function isWholeReport(key: string, bytes: Uint8Array): boolean {
  const end = String.fromCharCode(...bytes.subarray(-ZIP_END.length));
  return key.endsWith('.xlsx') ? end.startsWith(ZIP_END.signature) : end.trimEnd().endsWith('</html>');
}
