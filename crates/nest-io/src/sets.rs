/// Disjoint sets of nodes.
pub(crate) struct Sets(Vec<usize>);

impl Sets {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes).collect())
    }

    pub fn leader(&mut self, mut node: usize) -> usize {
        while self.0[node] != node {
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    /// The leader of `other` leads both.
    pub fn unite(&mut self, node: usize, other: usize) {
        let led = self.leader(node);
        self.0[led] = self.leader(other);
    }
}
