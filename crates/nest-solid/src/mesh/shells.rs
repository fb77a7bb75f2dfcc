//! Tells shells that are inside out from those that bound a sealed void.

use super::{Mesh, Surface};

/// Turns each shell to face away from the material, and notes the mesh's voids, landmarks and volume.
pub fn turn_outwards(mesh: &mut Mesh, shells: &[Vec<usize>]) {
    let centre = mesh.bounds.centre();
    let volume = |shell: &Vec<usize>| shell.iter().map(|&face| mesh.triangle(face).volume_from(centre)).sum::<f64>();
    let volumes: Vec<f64> = shells.iter().map(volume).collect();
    let mut shell_of = vec![0; mesh.faces.len()];
    for (index, shell) in shells.iter().enumerate() {
        for &face in shell.iter() {
            shell_of[face] = index;
        }
    }
    let as_given = (shells.len() > 1).then(|| Surface::new(mesh.triangles()));

    for (index, shell) in shells.iter().enumerate() {
        // A void faces the other way than the larger shells around it, even if the whole is inside out.
        let is_larger = |face: usize| volumes[shell_of[face]].abs() > volumes[index].abs();
        let is_void = as_given.as_ref().is_some_and(|surface| {
            let mut samples =
                shell.iter().step_by(shell.len().div_ceil(64)).map(|&face| mesh.triangle(face).centroid());
            samples.all(|point| f64::from(surface.winding(point, is_larger)) * volumes[index] < 0.0)
        });
        for &face in shell {
            mesh.is_void[face] = is_void;
            if (volumes[index] < 0.0) != is_void {
                mesh.faces[face].reverse();
            }
        }
        mesh.volume += volumes[index].abs() * if is_void { -1.0 } else { 1.0 };
        let area = |face: usize| mesh.triangle(face).vector_area().norm_squared();
        let largest = shell.iter().copied().max_by(|&a, &b| area(a).total_cmp(&area(b)));
        mesh.landmarks.extend(largest.filter(|_| !is_void));
    }
}
