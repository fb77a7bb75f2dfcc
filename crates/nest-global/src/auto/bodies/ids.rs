//! The indices of the catalog, and of a packing.

use typed_index_collections::TiVec;

use crate::search::ids::id;

id! {
    /// An item of the catalog. That of a part is its shape's index in the strip.
    ItemId
}
id! {
    /// A geometry of the catalog.
    GeometryId
}
id! {
    /// An orientation of the catalog.
    OrientationId
}
id! {
    /// A supply of the catalog.
    SupplyId
}
id! {
    /// A body of one packing.
    BodyId
}

pub(crate) type ByItem<T> = TiVec<ItemId, T>;
pub(crate) type ByGeometry<T> = TiVec<GeometryId, T>;
pub(crate) type ByOrientation<T> = TiVec<OrientationId, T>;
pub(crate) type BySupply<T> = TiVec<SupplyId, T>;
