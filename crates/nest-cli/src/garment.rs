//! The flags that say which garments a pattern gives.

use nest_shop::{Settings, values};

#[derive(clap::Args)]
#[command(next_help_heading = "Garment patterns")]
pub struct GarmentArgs {
    /// How many garments of which sizes, such as S:2,M:3,L:1 [default: one of the sample size]
    #[arg(long, value_name = "SIZE[:COUNT],...", value_delimiter = ',', value_parser = values::size_count)]
    sizes: Vec<(String, u32)>,
    /// How many of a piece go into a garment, as drawn and mirrored; * is every piece; repeat for more
    #[arg(long, value_name = "NAME:COUNT[,MIRRORED]", value_parser = values::piece_quantity)]
    piece: Vec<(String, String)>,
    /// Take a piece's quantity of 2 for two as drawn, and not for a left and a right one
    #[arg(long)]
    no_pairs: bool,
}

impl GarmentArgs {
    pub fn apply(&self, settings: &mut Settings) {
        let mut reader = std::mem::take(&mut settings.reader).pairs(!self.no_pairs);
        for (size, garments) in &self.sizes {
            reader = reader.size(size, *garments);
        }
        for (name, quantity) in &self.piece {
            reader = reader.piece(name, quantity);
        }
        settings.reader = reader;
    }
}
