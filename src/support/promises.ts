/** `Promise.all`, except that a failure waits for the others, so that none of the work outlives the call. */
export async function allEnded<Pending extends readonly unknown[] | []>(
  pending: Pending,
): Promise<{ -readonly [Key in keyof Pending]: Awaited<Pending[Key]> }> {
  await Promise.allSettled(pending);
  return Promise.all(pending);
}
