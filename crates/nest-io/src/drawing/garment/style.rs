/// What a garment's pattern has on offer.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct GarmentStyle {
    /// Its own name, or else its file's.
    pub name: String,
    /// The size that the others are graded from. It is empty if the pattern names no size.
    pub sample_size: String,
    /// In the file's order.
    pub sizes: Vec<String>,
    /// In the file's order, those that are not cut too.
    pub pieces: Vec<StylePiece>,
}

/// One piece of a [`GarmentStyle`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct StylePiece {
    /// What the pattern calls it.
    pub name: String,
    /// Such as `FRONT`. May be empty.
    pub category: String,
    /// What it is cut from. May be empty.
    pub fabric: String,
    /// How many go into a garment as drawn and how many mirrored, such as `1,1`.
    pub quantity: String,
}

impl GarmentStyle {
    /// Those that its pieces name, in their order.
    pub fn fabrics(&self) -> Vec<&str> {
        let mut known = std::collections::HashSet::new();
        let named = self.pieces.iter().map(|piece| piece.fabric.as_str()).filter(|fabric| !fabric.is_empty());
        named.filter(|fabric| known.insert(fabric.to_ascii_lowercase())).collect()
    }
}
