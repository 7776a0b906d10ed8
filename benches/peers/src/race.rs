//! Timing and the table.

use std::hint::black_box;
use std::time::{Duration, Instant};

use euclidean_domain::Integer;
use fastrand::Rng;

const MIN_ROUNDS: usize = 3;
const TIME_PER_ROW: Duration = Duration::from_millis(400);

/// Inputs are timed in this many chunks, so that other load on the machine spoils only some samples.
const CHUNKS: usize = 32;

/// One pass over all inputs. Returns the seconds for one input, from the best time of each chunk so far.
pub type Lap<'a> = Box<dyn FnMut() -> f64 + 'a>;

pub fn lap<'a, I, O>(inputs: &'a [I], work: impl Fn(&I) -> O + 'a) -> Lap<'a> {
    let mut best = vec![f64::INFINITY; CHUNKS];
    Box::new(move || {
        let mut total = 0.0;
        for (chunk, best) in inputs.chunks(inputs.len().div_ceil(CHUNKS)).zip(&mut best) {
            let start = Instant::now();
            for input in chunk {
                black_box(work(black_box(input)));
            }
            *best = best.min(start.elapsed().as_secs_f64());
            total += *best;
        }
        total / inputs.len() as f64
    })
}

pub struct Row {
    pub topic: &'static str,
    pub name: String,
    pub peer: &'static str,
    pub ratio: f64,
}

pub struct Table {
    filters: Vec<String>,
    pub topic: &'static str,
    pub rows: Vec<Row>,
}

impl Table {
    pub fn new(filters: Vec<String>) -> Self {
        Self { filters, topic: "", rows: Vec::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filters.iter().all(|filter| filter.split('|').any(|word| name.contains(word)))
    }

    /// Runs everyone in turn, round after round, and compares our best lap with the fastest peer's.
    pub fn race(
        &mut self,
        name: &str,
        target: Option<f64>,
        mut ours: Lap<'_>,
        mut peers: Vec<(&'static str, Lap<'_>)>,
    ) {
        if !self.wants(name) {
            return;
        }
        let (mut our_time, mut best) = (f64::INFINITY, (f64::INFINITY, ""));
        let (start, mut rounds) = (Instant::now(), 0);
        while rounds < MIN_ROUNDS || start.elapsed() < TIME_PER_ROW {
            our_time = our_time.min(ours());
            for (peer, lap) in &mut peers {
                best = std::cmp::min_by(best, (lap(), *peer), |a, b| a.0.total_cmp(&b.0));
            }
            rounds += 1;
        }
        let ((peer_time, peer), ratio) = (best, our_time / best.0);
        let verdict =
            target.map_or(String::new(), |most| format!("{most}{}", if ratio > most { " (missed)" } else { "" }));
        let digits = if ratio < 0.1 { 3 } else { 2 };
        if self.rows.last().is_none_or(|last| last.topic != self.topic) {
            println!(
                "\n### {}\n\n| Problem | Ours | Peer | Its time | Ratio | Target |\n|---|--:|---|--:|--:|--:|",
                self.topic
            );
        }
        println!("| `{name}` | {} | {peer} | {} | {ratio:.digits$} | {verdict} |", time(our_time), time(peer_time));
        self.rows.push(Row { topic: self.topic, name: name.into(), peer, ratio });
    }
}

fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.digits$} {unit}", digits = 2 - (value.log10() as usize).min(2))
}

/// Whether the library was built without its vectors, for which some targets differ.
pub fn is_portable() -> bool {
    option_env!("EUCLIDEAN_DOMAIN_TIER") == Some("portable")
}

/// The same inputs on every run.
pub fn generate<T>(count: usize, mut make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(count as u64);
    (0..count).map(|_| make(&mut rng)).collect()
}

/// Enough inputs that their steps, 200,000 or more in all, cannot be learnt by the branch predictor.
pub fn count_for(bits: usize) -> usize {
    (600_000 / bits).max(1)
}

/// A natural number of exactly this many bits.
pub fn natural(rng: &mut Rng, bits: usize) -> Integer {
    let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
    (Integer::from_magnitude_le_bytes(&bytes) % (Integer::ONE << bits)) | (Integer::ONE << (bits - 1))
}

/// A peer's copy of each input, by way of decimal text.
pub fn convert<T: std::str::FromStr, const N: usize>(inputs: &[[Integer; N]]) -> Vec<[T; N]> {
    inputs
        .iter()
        .map(|input| input.each_ref().map(|value| value.to_string().parse().ok().expect("decimal text")))
        .collect()
}
