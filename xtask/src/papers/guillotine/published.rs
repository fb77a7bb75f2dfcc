//! What Table 2 of the 3HS paper reports, with each instance's sheet.

pub struct Instance {
    pub name: &'static str,
    pub length: u32,
    pub width: u32,
    optimum: u32,
    /// How far 3HS, three-stage, two-segment and T-shape patterns stay below the optimum.
    shortfalls: [u32; 4],
}

impl Instance {
    /// The value in one of the paper's five columns, the first of which is the optimum.
    pub fn published(&self, column: usize) -> Option<f64> {
        let shortfall = column.checked_sub(1).map_or(Some(&0), |index| self.shortfalls.get(index))?;
        Some((self.optimum - shortfall).into())
    }
}

const fn instance(name: &'static str, [length, width]: [u32; 2], optimum: u32, shortfalls: [u32; 4]) -> Instance {
    Instance { name, length, width, optimum, shortfalls }
}

pub const INSTANCES: &[Instance] = &[
    instance("H", [127, 98], 12_348, [0, 156, 156, 216]),
    instance("HZ1", [78, 67], 5_226, [0, 0, 0, 0]),
    instance("M1", [100, 156], 15_024, [0, 0, 0, 0]),
    instance("M2", [253, 294], 73_176, [0, 612, 612, 612]),
    instance("M3", [318, 473], 142_817, [0, 0, 0, 0]),
    instance("M4", [501, 556], 265_768, [0, 0, 0, 0]),
    instance("M5", [750, 806], 577_882, [0, 0, 0, 0]),
    instance("B", [3000, 3000], 8_997_780, [0, 0, 0, 0]),
    instance("U1", [4500, 5000], 22_370_130, [1_602, 18_180, 18_180, 18_180]),
    instance("U2", [5050, 4070], 20_232_224, [0, 37_509, 113_569, 113_569]),
    instance("U3", [7350, 6579], 48_142_840, [47_782, 47_782, 100_576, 113_092]),
    instance("UU1", [500, 500], 242_919, [0, 1_659, 1_659, 1_659]),
    instance("UU2", [750, 800], 595_288, [0, 0, 0, 0]),
    instance("UU3", [1100, 1000], 1_072_764, [0, 0, 0, 0]),
    instance("UU4", [1000, 1200], 1_179_050, [755, 755, 755, 755]),
    instance("UU5", [1450, 1300], 1_868_999, [0, 14, 14, 14]),
    instance("UU6", [2050, 1457], 2_950_760, [0, 0, 0, 0]),
    instance("UU7", [1465, 2024], 2_930_654, [0, 0, 0, 0]),
    instance("UU8", [2000, 2000], 3_959_352, [0, 0, 0, 0]),
    instance("UU9", [2500, 2460], 6_100_692, [0, 0, 0, 0]),
    instance("UU10", [3500, 3450], 11_955_852, [0, 0, 0, 0]),
    instance("UU11", [3500, 3765], 13_157_811, [10_506, 11_761, 16_636, 30_085]),
    instance("HZ2", [99, 80], 8_226, [0, 0, 0, 0]),
    instance("MW1", [100, 156], 3_882, [0, 0, 0, 0]),
    instance("MW2", [253, 294], 24_950, [0, 0, 0, 0]),
    instance("MW3", [318, 473], 37_068, [0, 0, 0, 0]),
    instance("MW4", [501, 556], 59_576, [0, 0, 0, 0]),
    instance("MW5", [750, 806], 189_924, [0, 0, 0, 0]),
    instance("W1", [5000, 5000], 162_867, [0, 0, 0, 1_443]),
    instance("W2", [3427, 2769], 35_159, [0, 503, 503, 503]),
    instance("W3", [7500, 7381], 234_108, [0, 0, 0, 0]),
    instance("UW1", [500, 500], 6_036, [0, 0, 0, 0]),
    instance("UW2", [560, 750], 8_468, [0, 0, 0, 0]),
    instance("UW3", [700, 650], 6_302, [0, 76, 76, 76]),
    instance("UW4", [1245, 1015], 8_326, [0, 0, 0, 0]),
    instance("UW5", [1100, 1450], 7_780, [0, 0, 0, 0]),
    instance("UW6", [1750, 1542], 6_615, [0, 0, 0, 0]),
    instance("UW7", [2250, 1875], 10_464, [0, 0, 0, 0]),
    instance("UW8", [2645, 2763], 7_692, [0, 0, 0, 0]),
    instance("UW9", [3000, 3250], 7_038, [0, 0, 0, 0]),
    instance("UW10", [3500, 3650], 7_507, [0, 0, 0, 0]),
];
