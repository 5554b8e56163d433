/** Some of an atlas's places, at one bit each: on a plateau nearly all of them are local optima. */
export class PlaceSet {
  constructor(readonly words: Int32Array) {}

  static empty(size: number): PlaceSet {
    return new PlaceSet(new Int32Array(Math.ceil(size / 32)));
  }

  add(place: number): void {
    this.words[place >>> 5] |= 1 << place;
  }

  has(place: number): boolean {
    return (this.words[place >>> 5] & (1 << place)) !== 0;
  }

  /** In ascending order, each with its number. */
  forEach(visit: (place: number, number: number) => void): void {
    const { words } = this;
    for (let word = 0, number = 0; word < words.length; word++)
      for (let bits = words[word]; bits !== 0; bits &= bits - 1)
        visit(32 * word + 31 - Math.clz32(bits & -bits), number++);
  }
}
