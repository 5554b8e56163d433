/** Working memory that is kept between calls. The function gives n entries, which hold whatever was left in them. */
export function scratch(): (n: number) => Int32Array {
  let entries = new Int32Array(0);
  return (n) => (entries.length === n ? entries : (entries = new Int32Array(n)));
}
