use rand::RngExt;

use super::*;
use crate::test_solids::*;
use crate::{Container, Placement, Pose, Rotation};

const OBJ: &str = "v 0 0 0\nv 1.5 0 0\nv 0 2 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";

fn read(name: &str, contents: impl AsRef<[u8]>) -> Result<Part, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), contents).unwrap();
    read_part(folder.path().join(name)).map_err(|error| error.to_string())
}

fn packed(part: Part, shifts: &[[f64; 3]]) -> (Job, Layout) {
    let job = Job::new("a <b> & c", vec![part.with_quantity(2)], Container::Cylinder { diameter: 20.0 });
    (job, Layout::new(shifts.iter().map(|&shift| Placement::new(0, Pose::shifted(shift))).collect()))
}

fn text_stl() -> String {
    let facet = |face: crate::geometry::Triangle| {
        let corners = face.0.map(|it| format!("vertex {} {} {}\n", it.x, it.y, it.z)).concat();
        format!("facet normal 0 0 1\nouter loop\n{corners}endloop\nendfacet\n")
    };
    format!("solid spike\n{}endsolid spike\n", obj::parse(OBJ).unwrap().triangles().map(facet).collect::<String>())
}

fn binary_stl() -> Vec<u8> {
    let (job, layout) = packed(read("a.obj", OBJ).unwrap(), &[[0.0; 3]]);
    Format::Stl.encode(&job, &layout)
}

#[track_caller]
fn assert_is_spike(name: &str, contents: impl AsRef<[u8]>) {
    let mesh = read(name, contents).unwrap().mesh;
    assert!(mesh.size() == [1.5, 2.0, 4.0] && (mesh.volume() - 2.0).abs() < 1e-12);
}

#[test]
fn files_as_people_save_them_give_the_same_mesh() {
    for (name, text) in [("A.OBJ", OBJ.to_owned()), ("A.STL", text_stl())] {
        let marked = format!("\u{feff}{text}");
        assert_is_spike(name, marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
        assert_is_spike(name, marked);
        for (from, to) in [("\n", "\r\n"), ("\n", "\r"), ("\n", "\n\n  "), (" ", "\t"), (".", ",")] {
            assert_is_spike(name, text.replace(from, to));
        }
    }
    let stl = text_stl();
    assert_is_spike("a.stl", stl.to_uppercase());
    assert_is_spike("a.stl", stl.replace(" spike", "").replace("0 0 1\n", "nan nan nan\n"));
    assert_is_spike("a.stl", stl.replacen("endfacet\n", "endfacet\nendsolid\nsolid more\n", 1));
    assert_is_spike("a.stl", [b"solid binary", &binary_stl()[12..]].concat());
    assert_is_spike("a.obj", [b"# Tr\xe4ger\nmtllib a.mtl\nvn 0 0 1\n", OBJ.as_bytes()].concat());
    assert_is_spike(
        "a.obj",
        OBJ.replace("f 1 2 4", "g side\nf -4/1/1 2//7 \\\n4 # side").replace("4\nf 1 3", "4 1 0 0\nf 1 3"),
    );
}

#[test]
fn errors_name_the_file_and_the_place() {
    let cases = [
        ("a.obj", OBJ.replace("v 0 2 0", "\nv 0 two 0").into_bytes(), "a.obj: line 4: "),
        ("a.obj", OBJ.replace("f 2 3 4", "f 2 3 5").into(), "a.obj: line 7: "),
        ("a.obj", OBJ.replace("f 2 3 4", "f 2 3").into(), "a.obj: line 7: "),
        ("a.obj", OBJ.replace("f 2 3 4", "").into(), "not closed: 3 edges"),
        ("a.obj", OBJ.replace("1.5", "nan").into(), "face 1 has a coordinate"),
        ("a.obj", "nothing".into(), "no faces"),
        ("a.stl", text_stl().replace("0 0 4", "0 0").into(), "a.stl: facet at line 9: "),
        ("a.stl", binary_stl()[..200].into(), "should hold 4 facets, but its size is that of 2"),
        ("a.stl", Vec::new(), "a.stl: the file is empty"),
        ("a.ply", OBJ.into(), "must be an .stl, .obj or .3mf"),
    ];
    for (name, contents, phrase) in cases {
        let message = read(name, contents).unwrap_err();
        assert!(message.contains(phrase), "{message}");
    }
}

#[test]
fn damaged_files_are_refused_or_give_a_solid() {
    let (mut random, mut refused) = (random(13), 0);
    let samples: [Vec<u8>; 3] = [OBJ.into(), text_stl().into(), binary_stl()];
    for round in 0..6000 {
        let mut bytes = samples[round % 3].clone();
        for _ in 0..random.random_range(1..4) {
            let (at, letters) = (random.random_range(0..bytes.len()), b"0123456789-e./\\ \nvf\0\xff");
            bytes[at] = letters[random.random_range(0..letters.len())];
        }
        let mesh = if round % 3 == 0 { obj::parse(&source::text(&bytes)) } else { stl::parse(bytes).map(|it| it.0) };
        refused += usize::from(mesh.is_err());
        assert!(mesh.ok().is_none_or(|mesh| mesh.volume() > 0.0));
    }
    assert!(refused > 2000);
}

#[test]
fn what_is_written_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("spike.obj"), OBJ).unwrap();
    let (job, layout) = packed(read_part(path("spike.obj")).unwrap(), &[[0.1, 0.0, 0.0], [-3.0, 0.0, 1.0]]);
    let job = job.with_rotation(Rotation::Vertical { turns: 7 }).with_spacing(0.5);
    for name in ["out.stl", "out.obj"] {
        let mesh = read(name, Format::of(name).unwrap().encode(&job, &layout)).unwrap().mesh;
        assert!((mesh.volume() - 4.0).abs() < 1e-6 && mesh.size()[2] == 5.0 && mesh.mended_faces() == 0);
    }
    std::fs::write(path("out.json"), Format::Json.encode(&job, &layout)).unwrap();
    let (again, placed) = read_layout(path("out.json")).unwrap();
    assert_eq!((again.container, again.rotation, again.spacing, &placed), (job.container, job.rotation, 0.5, &layout));
    assert!(String::from_utf8(Format::Svg.encode(&job, &layout)).unwrap().contains("a &lt;b&gt; &amp; c: 2 parts"));
}

#[test]
fn a_layout_of_parts_without_files_holds_their_meshes() {
    let folder = tempfile::tempdir().unwrap();
    let (job, layout) = packed(Part::new("spike", obj::parse(OBJ).unwrap()), &[[0.0; 3], [-3.0, 0.0, 1.0]]);
    let text = String::from_utf8(Format::Json.encode(&job, &layout)).unwrap();
    let path = folder.path().join("out.json");
    std::fs::write(&path, &text).unwrap();
    let (again, placed) = read_layout(&path).unwrap();
    assert_eq!((again.parts[0].mesh.volume(), again.parts[0].quantity, placed.height(&again)), (2.0, 2, 5.0));
    assert_eq!(crate::check(&again, &placed), []);
    std::fs::write(&path, text.replace("\"mesh\"", "\"shape\"")).unwrap();
    assert!(read_job(&path).unwrap_err().to_string().contains("item type 0: it needs either a path or a mesh"));
}

#[test]
fn a_layout_that_moves_with_its_meshes_still_finds_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::create_dir_all(path("old/meshes")).unwrap();
    std::fs::write(path("old/meshes/spike.obj"), OBJ).unwrap();
    std::fs::write(path("old/spike.obj"), OBJ.replace("0 0 4", "0 0 8")).unwrap();
    let (job, layout) = packed(read_part(path("old/meshes/spike.obj")).unwrap(), &[[0.0; 3]]);
    std::fs::write(path("old/out.json"), Format::Json.encode(&job, &layout)).unwrap();
    std::fs::rename(path("old"), path("new")).unwrap();
    assert_eq!(read_job(path("new/out.json")).unwrap().parts[0].mesh.volume(), 2.0);

    let from_windows = r#"{"container": {"diameter": 9}, "item-types": [{"path": "C:\\old\\spike.obj", "demand": 1}]}"#;
    std::fs::write(path("new/out.json"), from_windows).unwrap();
    assert_eq!(read_job(path("new/out.json")).unwrap().parts[0].mesh.volume(), 4.0);
}

#[test]
fn a_wrong_count_of_facets_is_a_warning_and_loses_none() {
    let counting =
        |count: u32, tail: &[u8]| [&binary_stl()[..80], &count.to_le_bytes(), &binary_stl()[84..], tail].concat();
    let text = b"written by a program that signs its files. ".repeat(5);
    let cases =
        [(0, &[][..]), (3, &[]), (u32::MAX, &[]), (0, &[0; 228]), (4, &[0; 228]), (4, &[0xff; 100]), (4, &text)];
    for (count, tail) in cases {
        assert_is_spike("a.stl", counting(count, tail));
        assert!(read("a.stl", counting(count, tail)).unwrap().warnings[0].ends_with("read 4"));
    }
    let (job, layout) = packed(Part::new("ring", torus(3.0, 1.0, 12)), &[[0.0; 3]]);
    let ring = Format::Stl.encode(&job, &layout);
    assert!(read("a.stl", &ring[..ring.len() - 50]).unwrap_err().contains("should hold 288 facets"));
}
