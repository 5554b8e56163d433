interface TypedArrayClass<Array> {
  new (buffer: SharedArrayBuffer): Array;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array that reaches worker threads without being copied. */
export function sharedArray<Array>(Class: TypedArrayClass<Array>, length: number): Array {
  return new Class(new SharedArrayBuffer(length * Class.BYTES_PER_ELEMENT));
}
