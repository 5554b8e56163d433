export interface AssignmentData {
  type: "qap";
  n: number;
  a: Float64Array;
  b: Float64Array;
}
