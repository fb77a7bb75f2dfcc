//! Files that ask too much, and files that are damaged at random.

use nest_io::{Document, ErrorKind, Format, Grouping, Reader};

use crate::round_trip::laid_out;
use crate::sketches::*;
use crate::versions;

#[test]
fn each_kind_of_expansion_meets_a_limit() {
    let doubling =
        (0..60).map(|level| format!("<g id='a{level}'><use href='#a{0}'/><use href='#a{0}'/></g>", level + 1));
    let chain: String = (0..200).map(|level| format!("0 BLOCK 2 B{level} 0 INSERT 2 B{} ", level + 1)).collect();
    let entities = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]><svg>{}</svg>", "x".repeat(100_000), "&a;".repeat(10_000));
    let attributes: String = (0..1000).map(|number| format!(" a{number}=''")).collect();
    let selector = format!("<style>a {} {{fill: red}}</style>", "g ".repeat(20));
    let scribble: String =
        (0..30_000u64).map(|step| format!("{} {} ", step * 7919 % 499, step * 104_729 % 491)).collect();
    let boxed = "<g transform='scale(1)' style='transform-box:fill-box'>".repeat(40) + &"</g>".repeat(40);
    for read in [
        svg(&format!("<path stroke='none' fill='red' d='M{scribble}z'/>")),
        svg(&boxed),
        svg(&doubling.collect::<String>()),
        svg(&"<g>".repeat(100_000)),
        svg(&format!("<g{attributes}/>")),
        svg(&format!("{selector}{}{}", "<g>".repeat(60), "</g>".repeat(60))),
        Document::parse(&entities, Format::Svg),
        svg(&format!("<path d='{}'/>", "m1 0v1".repeat(200_001))),
        Document::parse(&",".repeat(6_000_000), Format::Csv),
        dxf(&chain, "0 INSERT 2 B0"),
        dxf("0 BLOCK 2 A 0 ENDBLK", "0 INSERT 2 A 70 30000 71 30000 44 1 45 1"),
        Document::parse("length,width,quantity\n1,1,4000000000\n", Format::Csv),
    ] {
        assert_eq!(read.map(|_| ()).map_err(|error| error.kind()), Err(ErrorKind::TooLarge));
    }
}

const ODD_NUMBERS: [&str; 14] =
    ["0", "-1", "1", "2", "1e-9", "1e-300", "1e9", "1e300", "NaN", "360", "0.001", "4294967296", "-0", "40"];

const HATCHED: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 90 20 0 10 90 20 60 10 0 20 60 0 LINE 6 A 370 25 10 70 11 70 21 60 \
    0 HATCH 70 0 92 1 72 1 10 9 20 9 11 40 21 9 72 2 10 40 20 19 40 10 50 270 51 90 73 1 \
    72 4 94 2 40 0 40 0 40 0 40 1 40 1 40 1 10 40 20 29 10 20 20 70 10 9 20 9 75 0 53 45 43 0 44 0 45 -2 46 2 49 3 49 -1 \
    0 POINT 10 80 20 9 0 SOLID 10 50 20 40 11 60 21 40 12 50 22 50";

struct Damage(u64);

impl Damage {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit.max(1)
    }

    fn apply(&mut self, bytes: &mut Vec<u8>) {
        let start = self.below(bytes.len());
        let end = (start + self.below(60)).min(bytes.len());
        match self.below(12) {
            0 => drop(bytes.drain(start..end)),
            1 => {
                let (copy, at) = (bytes[start..end].to_vec(), self.below(bytes.len()));
                bytes.splice(at..at, copy);
            }
            2 => bytes[start..end].iter_mut().take(1).for_each(|byte| *byte = self.below(256) as u8),
            _ => {
                let start = start + bytes[start..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
                let length = bytes[start..].iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'.').count();
                bytes.splice(start..start + length, ODD_NUMBERS[self.below(ODD_NUMBERS.len())].bytes());
            }
        }
    }
}

/// Each damaged sample is refused, or gives parts that every writer takes.
fn damage_samples(seeds: std::ops::Range<u64>) {
    let samples = [
        (every_entity().into_bytes(), Format::Dxf),
        (crate::dxf::binary(&every_entity(), 2), Format::Dxf),
        (EVERYTHING.into(), Format::Svg),
        (
            svg_file("<path d='M40 30V0 M0 0H40 M0 30H40 M0 0V30 M5 5A9 9 0 1 1 9 20 M1 1C40 2 2 40 39 29'/>").into(),
            Format::Svg,
        ),
        (include_bytes!("../samples/paints.svg").into(), Format::Svg),
        (dxf_file("9 $MEASUREMENT 70 0", "0 LTYPE 2 A 49 3 49 -1", "", HATCHED).into(), Format::Dxf),
        (include_bytes!("../cases/read/v2_reflected.json").into(), Format::Json),
        (crate::patterns::metric().vest().file().into(), Format::Dxf),
        (include_bytes!("../samples/version-4.ron").into(), Format::Ron),
        (versions::RON.into(), Format::Ron),
        (versions::JSON.into(), Format::Json),
        (include_bytes!("../samples/esicup.xml").into(), Format::Xml),
        ("name;length;width;qty;rotation\nä;1 250,5;4in;2;step:90\nb;3;4;1;0 180\n".into(), Format::Csv),
    ];
    let (mut read, count) = (0, seeds.clone().count());
    for seed in seeds {
        let ((mut bytes, format), mut damage) = (samples[seed as usize % samples.len()].clone(), Damage(seed));
        (0..=damage.below(4)).for_each(|_| damage.apply(&mut bytes));
        let attempt = std::panic::catch_unwind(|| {
            let reader = Reader::new().skip_bad(seed % 3 == 0).grouping(if seed % 7 == 0 {
                Grouping::File
            } else {
                Grouping::None
            });
            let (mut document, layout) = laid_out(reader.parse(&bytes, format).ok()?);
            (document.writing.flat, document.writing.labels, document.writing.sparrow) =
                (seed % 2 == 0, seed % 4 < 2, seed % 2 == 0);
            assert!(document.job.parts.iter().all(|part| part.outline.area() > 0.0));
            let format =
                [Format::Dxf, Format::Svg, Format::Html, Format::Json, Format::Ron, Format::Hpgl][seed as usize % 6];
            Some(document.layout_to_string(&layout, format).unwrap())
        });
        read += usize::from(
            attempt.unwrap_or_else(|_| panic!("seed {seed}: {}", String::from_utf8_lossy(&bytes))).is_some(),
        );
    }
    assert!(count / 10 < read && read < count, "{read} of {count} were read");
}

#[test]
fn damaged_files_cause_no_panic() {
    damage_samples(0..1500);
}

#[test]
#[ignore = "takes minutes"]
fn many_damaged_files_cause_no_panic() {
    damage_samples(0..200_000);
}
