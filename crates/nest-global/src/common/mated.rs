//! A job in which clusters stand in for most copies of the parts.

use nest_geom::{Point, Pose};
use nest_stock::{Inspector, Job, Layout, PartId, Placement, Sheet};

use super::body::squared;
use super::mates::Cluster;
use super::tuning;

pub(super) struct Mated {
    /// It has the parts of the true job, and then the clusters.
    pub job: Job,
    /// For each cluster, its part and the poses of its copies.
    members: Vec<(PartId, Vec<Pose>)>,
}

impl Mated {
    /// For the stock and the pins of a layout `like` this one. `None` if no part has a mate.
    pub fn new(job: &Job, like: &Layout, stop: &dyn Fn() -> bool) -> Option<Self> {
        let inspector = Inspector::new(job, like)?;
        let stock = job.stocks[like.sheets.first()?.stock.0].bounds().grown(-job.margin).size();
        let mut loose: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        like.placements().filter(|placed| placed.is_pinned).for_each(|pin| loose[pin.part.0] -= 1);
        let mut mated = Self { job: job.clone(), members: Vec::new() };
        for (id, copies) in (0..).map(PartId).zip(loose).filter(|&(_, copies)| copies > 1).take_while(|_| !stop()) {
            let clusters = ever_larger(Cluster::of_one(&inspector, job, id), copies as usize, stock, stop);
            mated.stand_in(id, copies, &clusters);
        }
        (!mated.members.is_empty()).then_some(mated)
    }

    /// Takes as many of the largest of the `clusters` as the `copies` make, then of the next, and so on.
    fn stand_in(&mut self, id: PartId, mut copies: u32, clusters: &[Cluster<'_>]) {
        for cluster in clusters.iter().rev() {
            let count = cluster.count() as u32;
            let Some(part) = (copies >= count).then(|| cluster.as_part()).flatten() else { continue };
            self.job.parts.push(part.with_quantity(copies / count));
            self.job.parts[id.0].quantity -= copies - copies % count;
            self.members.push((id, cluster.poses().collect()));
            copies %= count;
        }
    }

    /// A layout of this job as one of the true job.
    pub fn expand(&self, layout: &Layout) -> Layout {
        let first_cluster = self.job.parts.len() - self.members.len();
        let members = |placed: &Placement| {
            let Some(cluster) = placed.part.0.checked_sub(first_cluster) else { return vec![*placed] };
            let (id, poses) = &self.members[cluster];
            let poses = poses.iter().map(|member| member.then(&placed.pose));
            poses.map(|pose| Placement::new(*id, Pose { rotation: squared(pose.rotation), ..pose })).collect()
        };
        let sheet = |sheet: &Sheet| Sheet::new(sheet.stock, sheet.placements.iter().flat_map(members).collect());
        Layout::new(layout.sheets.iter().map(sheet).collect())
    }
}

/// A pair, and then blocks of twice as many each, while they stay small on `stock` of this size.
fn ever_larger<'a>(single: Cluster<'a>, copies: usize, stock: Point, stop: &dyn Fn() -> bool) -> Vec<Cluster<'a>> {
    let area = if stock.x.is_finite() { stock.x } else { stock.y } * stock.y;
    let fits = |cluster: &Cluster<'_>| cluster.box_sizes().iter().any(|size| size.x <= stock.x && size.y <= stock.y);
    let doubled = |cluster: &Cluster<'a>| {
        let may_grow = match cluster.count() {
            1 => 2.0 * cluster.hull_area() <= tuning::LARGEST_PAIR * area,
            count => {
                let is_small =
                    2.0 * cluster.hull_area() <= tuning::LARGEST_BLOCK * area && 2 * count <= tuning::MOST_MEMBERS;
                is_small && 4 * count <= copies && cluster.box_fullness() >= tuning::BLOCK_FULLNESS
            }
        };
        may_grow.then(|| cluster.doubled(fits, stop)).flatten()
    };
    std::iter::successors(Some(single), doubled).skip(1).collect()
}
