// One small file of each format, and the objective of the identity.

export const CITIES =
  "NAME : four\nCOMMENT : a: b\nCOMMENT : Köln – Zürich\nTYPE: TSP (remark)\nDIMENSION: 4\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n0002 3e1 0\n3 30 40.5\n4 0 40\nEOF\n";
export const QAP = "3\n\n1 2 3\n4 5 6\n7 8 9\n\n9 0 1\n2 8 3\n4 5 7\n";
export const OR_LIBRARY =
  "Some prose about 2 instances, and the number of jobs.\n +++++\n instance one\n +++++\n First 2x2 instance (1)\n 2 2\n 0 1 1 2\n 0 3 1 4\n +++++\n instance Two\n +++++\n Second\n 3 2\n 0 3 1 2\n 0 1 1 4\n 0 2 1 1\n +++++ END OF DATA +++++\n";

const taillard = (times) =>
  `number of jobs, number of machines, initial seed, upper bound and lower bound :\n 3 2 99 10 8\nprocessing times :\n${times}\n`;

export const SAMPLES = [
  { name: "four.tsp", text: CITIES, value: 30 + 41 + 30 + 40 },
  {
    name: "three.atsp",
    text: "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 1\n2 3 9999 4\n5 6 9999\n",
    value: 10,
  },
  { name: "three.dat", text: QAP, value: 9 + 3 + 8 + 40 + 18 + 28 + 40 + 63 },
  { name: "three.lop", text: "A title 1975\n3\n7 001 2\n3 7 4\n5 6 7\n", value: 7 },
  { name: "jobs.txt", text: "3 2\n0 3 1 2\n0 1 1 4\n0 2 1 1\n", value: 10 },
  { name: "taillard.txt", suffix: "#2", text: taillard("1 1 1\n1 1 1") + taillard("3 1 2\n2 4 1"), value: 10 },
  { name: "library.txt", suffix: "#two", text: OR_LIBRARY, value: 10 },
  { name: "shop.csv", text: "Job,M1,M2\nA,3,2\nB,1,4\nC,2,1\n", value: 10 },
  { name: "wt4.txt", suffix: "#2", text: "1 1 1 1\n1 1 1 1\n0 0 0 0\n30 10 20 5\n5 1 2 1\n20 90 10 65\n", value: 150 },
  { name: "points.csv", text: "name,x,y\nKöln,0,0\nBonn,1.5,0\nUlm,1.5,2\nJena,0,2\n", value: 7 },
  { name: "matrix.csv", as: "atsp", text: ",a,b,c,d\na,0,1.5,2,3\nb,4,0,5,6\nc,7,8,0,9\nd,10,11,12,0\n", value: 25.5 },
  { name: "legs.csv", as: "atsp", text: "from,to,km\nKöln,Ulm,1.5\nUlm,Jena,2\nJena,Köln,4\nUlm,Köln,9\n", value: 7.5 },
  { name: "nested.json", as: "atsp", text: '{"km": [[0, 1, 2],\n[3, 0, 4],\n[5, null, 0]]}\n', value: 10 },
  { name: "graph.col", isGraph: true, text: "c a comment\np edge 5 4\nn 1 3\ne 1 2\ne 2 1\ne 2 3\ne 3 4\n", value: 3 },
  { name: "graph.g6", isGraph: true, text: ">>graph6<<DQc\n", value: 4 },
  { name: "graph.edges", isGraph: true, text: "# friends\nann bob 1\nbob cy 2\ncy ann 1\ndee ann 4\n", value: 4 },
];

export function nameOf({ suffix = "", isGraph }, path) {
  return isGraph ? `lcs:${path},${path}` : path + suffix;
}
