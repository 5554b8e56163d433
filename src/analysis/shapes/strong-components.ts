/**
 * Tarjan's algorithm, without recursion: the groups of nodes that can all reach each other. A group comes after
 * every other that it can reach.
 */
export function strongComponents(successors: readonly (readonly number[])[]): number[][] {
  const [UNSEEN, PLACED] = [0, successors.length + 1];
  const [visited, earliest, followed] = [0, 1, 2].map(() => new Int32Array(successors.length));
  const components: number[][] = [];
  const unplaced: number[] = [];
  for (const root of successors.keys()) {
    for (const path = visited[root] === UNSEEN ? [root] : []; path.length > 0;) {
      const node = path[path.length - 1];
      if (visited[node] === UNSEEN) visited[node] = earliest[node] = unplaced.push(node);
      const next = successors[node].at(followed[node]);
      if (next === undefined) {
        path.pop();
        if (earliest[node] < visited[node]) continue;
        const members = unplaced.splice(visited[node] - 1);
        for (const member of members) earliest[member] = PLACED;
        components.push(members);
      } else if (visited[next] === UNSEEN) path.push(next);
      else {
        earliest[node] = Math.min(earliest[node], earliest[next]);
        followed[node]++;
      }
    }
  }
  return components;
}
