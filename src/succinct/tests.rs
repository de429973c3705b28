//! Each structure against plain arrays, at every small size and across block edges.

use fastrand::Rng;

use super::*;
use crate::limits::Budget;
#[cfg(feature = "build")]
use crate::wire::Reader;

fn sizes() -> impl Iterator<Item = u32> {
    (0..70).chain([127, 128, 129, 255, 256, 257, 511, 512, 513, 1023, 1024, 1025, 5000])
}

fn bits_of(plain: &[bool]) -> Bits {
    let mut bits = Bits::zeros(plain.len() as u64, &mut Budget::new()).unwrap();
    (0..).zip(plain).filter(|&(_, &bit)| bit).for_each(|(index, _)| bits.set(index));
    bits
}

#[test]
fn packed_numbers_of_every_width_come_back() {
    let mut random = Rng::with_seed(1);
    for width in 0..=32 {
        let plain: Vec<u32> = (0..130).map(|_| random.u64(..1 << width) as u32).collect();
        let mut packed = Packed::zeros(130, width, &mut Budget::new()).unwrap();
        (0..).zip(&plain).for_each(|(index, &number)| packed.set(index, number));
        assert_eq!((0..130).map(|index| packed.get(index)).collect::<Vec<_>>(), plain);
    }
    assert_eq!([0, 1, 2, 3, 4, 5].map(Packed::width_below), [0, 0, 1, 2, 2, 3]);
}

#[test]
fn rank_and_select_equal_a_count() {
    let mut random = Rng::with_seed(2);
    for (len, percent) in sizes().flat_map(|len| [0, 1, 50, 99, 100].map(|percent| (len, percent))) {
        let plain: Vec<bool> = (0..len).map(|_| random.u32(..100) < percent).collect();
        let ranked = RankSelect::new(bits_of(&plain), &mut Budget::new()).unwrap();
        let mut seen = [0, 0];
        for (index, &bit) in (0..).zip(&plain) {
            assert_eq!((ranked.get(index), ranked.rank(index)), (bit, seen[1]));
            assert_eq!(ranked.select(bit, seen[usize::from(bit)]), index);
            seen[usize::from(bit)] += 1;
        }
        assert_eq!(ranked.rank(len), seen[1]);
    }
}

#[test]
fn elias_fano_equals_a_sorted_array_whatever_order_it_is_filled_in() {
    let mut random = Rng::with_seed(3);
    for (len, last) in sizes().flat_map(|len| [0, 9, 3000, u32::MAX].map(|last| (len, last))) {
        let mut plain: Vec<u32> = (0..len).map(|_| random.u32(..=last) >> random.u32(..4)).collect();
        plain.sort_unstable();
        let mut indices: Vec<u32> = (0..len).collect();
        random.shuffle(&mut indices);
        let mut builder = EliasFanoBuilder::new(len, last, &mut Budget::new()).unwrap();
        indices.iter().for_each(|&index| builder.set(index, plain[index as usize]));
        let numbers = builder.finish(&mut Budget::new()).unwrap();

        assert_eq!((0..len).map(|index| numbers.get(index)).collect::<Vec<_>>(), plain);
        for (index, pair) in (0..).zip(plain.windows(2)) {
            assert_eq!(numbers.span(index), pair[0]..pair[1]);
        }
        let near = plain.iter().flat_map(|&number| [number, number.saturating_add(1).min(last)]);
        for value in near.chain([0, last]) {
            assert_eq!(numbers.rank(value) as usize, plain.partition_point(|&number| number < value));
        }
    }
}

#[test]
fn the_huffman_tree_equals_its_string() {
    let mut random = Rng::with_seed(4);
    for (len, symbols) in sizes().skip(1).flat_map(|len| [1, 2, 257].map(|symbols| (len, symbols))) {
        let plain: Vec<usize> = (0..len).map(|_| random.usize(..symbols) >> random.u32(..6)).collect();
        let mut counts = [0; 257];
        plain.iter().for_each(|&symbol| counts[symbol] += 1);
        let mut builder = WaveletTreeBuilder::new(&counts, &mut Budget::new()).unwrap();
        plain.iter().for_each(|&symbol| builder.push(symbol));
        let tree = builder.finish(&mut Budget::new()).unwrap();

        let mut seen = [0; 257];
        for (index, &symbol) in (0..).zip(&plain) {
            let other = plain[random.usize(..plain.len())];
            assert_eq!(tree.access(index), (symbol, seen[symbol]));
            assert_eq!(tree.rank(other, index), seen[other]);
            assert_eq!(tree.select(symbol, seen[symbol]), index);
            seen[symbol] += 1;
        }
        assert_eq!(tree.rank(plain[0], len), counts[plain[0]]);
    }
}

#[cfg(feature = "build")]
#[test]
fn stored_numbers_come_back() {
    let mut random = Rng::with_seed(5);
    for len in sizes() {
        let mut plain: Vec<u32> = (0..len).map(|index| 9 * index + random.u32(..9)).collect();
        let (last, mut bytes) = (plain.last().copied().unwrap_or(0), Vec::new());
        EliasFano::write(&plain, &mut bytes);
        let read = |last| EliasFano::read(&mut Reader::new(&bytes), len, last, &mut Budget::new());
        let numbers = read(last).unwrap();
        assert_eq!((0..len).map(|index| numbers.get(index)).collect::<Vec<_>>(), plain);
        assert!(last == 0 || read(last - 1).is_err());

        random.shuffle(&mut plain);
        let mut bytes = Vec::new();
        Packed::write(plain.iter().copied(), 17, &mut bytes);
        let mut reader = Reader::new(&bytes);
        let packed = Packed::read(&mut reader, len, 17, &mut Budget::new()).unwrap();
        reader.finish().unwrap();
        assert_eq!((0..len).map(|index| packed.get(index)).collect::<Vec<_>>(), plain);
    }
}

#[cfg(feature = "build")]
#[test]
fn a_rectangle_reports_the_points_in_it() {
    let mut random = Rng::with_seed(6);
    for len in sizes() {
        let (mut heights, mut bytes) = ((0..len).collect::<Vec<_>>(), Vec::new());
        random.shuffle(&mut heights);
        WaveletMatrix::write(heights.clone(), &mut bytes);
        let points = WaveletMatrix::read(&mut Reader::new(&bytes), len, &mut Budget::new()).unwrap();
        for _ in 0..20 {
            let [columns, wanted] = [(); 2].map(|()| {
                let start = random.u32(..=len);
                start..random.u32(start..=len)
            });
            let mut plain = heights[columns.start as usize..columns.end as usize].to_vec();
            plain.retain(|height| wanted.contains(height));
            let mut reported = Vec::new();
            let mut note = |height| {
                reported.push(height);
                Ok(())
            };
            points.report(columns, wanted, &mut note).unwrap();
            plain.sort_unstable();
            reported.sort_unstable();
            assert_eq!(reported, plain);
        }
    }
}

#[cfg(feature = "build")]
#[test]
fn parentheses_give_each_nodes_children() {
    let mut random = Rng::with_seed(7);
    for (nodes, deeper) in sizes().skip(1).flat_map(|nodes| [0, 45, 55, 100].map(|deeper| (nodes, deeper))) {
        let (mut bits, mut path, mut children) = (vec![1], vec![0], vec![Vec::new(); nodes as usize]);
        for node in 1..nodes {
            while path.len() > 1 && random.u32(..100) >= deeper {
                path.pop();
                bits.push(0);
            }
            children[path[path.len() - 1]].push(node);
            path.push(node as usize);
            bits.push(1);
        }
        bits.resize(2 * nodes as usize, 0);
        let read = |bits: &[u32]| {
            let mut bytes = Vec::new();
            Packed::write(bits.iter().copied(), 1, &mut bytes);
            Parentheses::read(&mut Reader::new(&bytes), nodes, &mut Budget::new())
        };
        let tree = read(&bits).unwrap();
        for (node, plain) in (0..).zip(&children) {
            let found = std::iter::successors(tree.first_child(node), |&child| tree.next_sibling(child));
            assert_eq!(&found.map(|child| child.number).collect::<Vec<_>>(), plain);
        }
        bits[random.usize(..2 * nodes as usize)] ^= 1;
        assert!(read(&bits).is_err());
    }
}
