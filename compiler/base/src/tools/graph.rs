//! Walks over graphs given as adjacency lists. None of them recurses, so any size is safe.

use crate::loops::Loops;
use crate::sorted::sort_by_key;

/// Numbers each node's strongly connected component. A component's number is higher than those of
/// all the components that it reaches.
pub fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    const UNSET: usize = usize::MAX;
    let mut component = vec![UNSET; edges.len()];
    let mut order = vec![UNSET; edges.len()];
    let mut low = vec![0; edges.len()];
    let (mut open, mut visited, mut found) = (Vec::new(), 0, 0);
    for root in 0..edges.len() {
        let mut path = if order[root] == UNSET { vec![(root, 0)] } else { continue };
        while let Some((node, edge)) = path.pop() {
            if edge == 0 {
                (order[node], low[node]) = (visited, visited);
                visited += 1;
                open.push(node);
            }
            if let Some(&next) = edges[node].get(edge) {
                path.push((node, edge + 1));
                if order[next] == UNSET {
                    path.push((next, 0));
                } else if component[next] == UNSET {
                    low[node] = low[node].min(order[next]);
                }
                continue;
            }
            if let Some(&(parent, _)) = path.last() {
                low[parent] = low[parent].min(low[node]);
            }
            if low[node] == order[node] {
                while let Some(member) = open.pop_if(|member| order[*member] >= order[node]) {
                    component[member] = found;
                }
                found += 1;
            }
        }
    }
    component
}

/// The nodes in the order of their `components`, so after all that they reach outside their cycles.
pub fn callees_first(components: &[usize]) -> Vec<usize> {
    let mut nodes = (0..components.len()).collect_vec();
    sort_by_key(&mut nodes, |&node| components[node]);
    nodes
}

/// The members of each component that holds a cycle, in order of their first members.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); edges.len()];
    for (node, component) in components(edges).into_iter().enumerate() {
        members[component].push(node);
    }
    members.retain(|nodes| match nodes[..] {
        [only] => edges[only].contains(&only),
        _ => !nodes.is_empty(),
    });
    sort_by_key(&mut members, |nodes| nodes[0]);
    members
}

/// Which nodes can be reached from `roots`, those included.
pub fn reachable(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut work: Vec<usize> = roots.into_iter().collect_vec();
    while let Some(node) = work.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            work.extend_from_slice(&edges[node]);
        }
    }
    reached
}

pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// A shortest path from `start` back to itself, without its last node.
pub fn shortest_cycle(edges: &[Vec<usize>], start: usize) -> Vec<usize> {
    let mut parent = vec![None; edges.len()];
    let mut work = std::collections::VecDeque::from([start]);
    while let Some(node) = work.pop_front() {
        for &next in &edges[node] {
            if next == start {
                let mut path = std::iter::successors(Some(node), |&n| parent[n]).collect_vec();
                path.reverse();
                return path;
            }
            if parent[next].is_none() {
                parent[next] = Some(node);
                work.push_back(next);
            }
        }
    }
    vec![start]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_cycles_and_orders_components() {
        let edges = [vec![1], vec![2, 3], vec![1], vec![3, 4], vec![]];
        assert_eq!(components(&edges), [3, 2, 2, 1, 0]);
        assert_eq!(cycles(&edges), [vec![1, 2], vec![3]]);
        assert_eq!(shortest_cycle(&edges, 2), [2, 1]);
    }
}
