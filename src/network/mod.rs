//! The graph type, and descriptions of a graph.

pub mod agreement;
pub mod centrality;
pub mod communities;
pub mod redundancy;
mod walktrap;

/// An edge between two nodes, by their positions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub weight: f64,
    /// In a directed network: the data do not say which way it points.
    pub undecided: bool,
}

/// The two ends of an edge. In an undirected network the smaller comes first.
pub type Pair = (usize, usize);

impl Edge {
    pub fn new(from: usize, to: usize, weight: f64) -> Self {
        Self { from, to, weight, undecided: false }
    }

    pub fn pair(&self) -> Pair {
        (self.from, self.to)
    }
}

/// A weighted graph whose edges are sorted by their pair and have non-zero weights.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Network {
    nodes: usize,
    directed: bool,
    edges: Vec<Edge>,
    /// The number of pairs that could be edges, if not all.
    candidates: Option<usize>,
}

impl Network {
    /// Each pair may occur once.
    pub fn new(nodes: usize, directed: bool, mut edges: Vec<Edge>) -> Self {
        edges.retain(|edge| edge.weight != 0.0);
        for edge in edges.iter_mut().filter(|edge| !directed && edge.from > edge.to) {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        if !edges.is_sorted_by_key(Edge::pair) {
            edges.sort_by_key(Edge::pair);
        }
        Self { nodes, directed, edges, candidates: None }
    }

    /// Says that only this many pairs could have been edges.
    pub fn among(self, candidates: usize) -> Self {
        Self { candidates: Some(candidates), ..self }
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn directed(&self) -> bool {
        self.directed
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of::<Edge>() * self.edges.capacity()
    }

    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.edges.iter().map(Edge::pair)
    }

    /// The number of edges that the network could hold.
    pub fn possible_edges(&self) -> usize {
        self.candidates.unwrap_or(self.nodes * (self.nodes - 1) / if self.directed { 1 } else { 2 })
    }

    /// The pair's weight; zero if it is not an edge.
    pub fn weight(&self, pair: Pair) -> f64 {
        self.edges.binary_search_by_key(&pair, Edge::pair).map_or(0.0, |at| self.edges[at].weight)
    }

    pub fn has(&self, pair: Pair) -> bool {
        self.weight(pair) != 0.0
    }

    /// Without the arrows from a node to itself, which say nothing of its place among the others.
    pub fn without_loops(&self) -> std::borrow::Cow<'_, Self> {
        let mut network = std::borrow::Cow::Borrowed(self);
        if self.directed && self.pairs().any(|(from, to)| from == to) {
            network.to_mut().edges.retain(|edge| edge.from != edge.to);
        }
        network
    }

    /// The edges that `other` lacks.
    pub fn without(&self, other: &Self) -> Vec<Pair> {
        self.pairs().filter(|&pair| !other.has(pair)).collect()
    }

    /// This network's weights minus those of `other`.
    pub fn minus(&self, other: &Self) -> Self {
        let pairs = self.pairs().chain(other.without(self));
        let edge = |pair: Pair| Edge::new(pair.0, pair.1, self.weight(pair) - other.weight(pair));
        Self::new(self.nodes, self.directed, pairs.map(edge).collect())
    }

    /// The sum of the absolute weights.
    pub fn total_strength(&self) -> f64 {
        self.edges.iter().fold(0.0, |sum, edge| sum + edge.weight.abs())
    }
}

/// The connected components of the graph with these edges. Each is sorted, and they are in
/// the order of their first nodes.
pub fn components(nodes: usize, edges: impl Iterator<Item = Pair>) -> Vec<Vec<usize>> {
    let mut parent: Vec<usize> = (0..nodes).collect();
    let root = |parent: &mut [usize], mut node: usize| {
        while parent[node] != node {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        node
    };
    edges.for_each(|(from, to)| {
        let (a, b) = (root(&mut parent, from), root(&mut parent, to));
        parent[a.max(b)] = a.min(b);
    });
    let mut members = vec![Vec::new(); nodes];
    for node in 0..nodes {
        members[root(&mut parent, node)].push(node);
    }
    members.retain(|component| !component.is_empty());
    members
}
