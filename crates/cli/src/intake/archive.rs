//! Zip archives, whose entries are unpacked one at a time and only as far as asked.

use std::io::{self, Read, Seek};
use std::sync::{Arc, Mutex, PoisonError};

use nerode_formats::Source;
use zip::ZipArchive;

/// The upper half of code page 850, which French Windows uses for names without saying so.
const CP850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

pub(super) trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}

#[derive(Clone)]
pub(super) struct Entry {
    archive: Arc<Mutex<ZipArchive<Box<dyn Seekable>>>>,
    index: usize,
    /// With `/` between its components. It is only ever compared and shown.
    pub(super) name: String,
    pub(super) is_link: bool,
}

pub(super) struct Listing {
    /// Files only, sorted by name.
    pub(super) entries: Vec<Entry>,
    pub(super) has_repeated_names: bool,
}

pub(super) fn list(reader: impl Seekable + 'static) -> io::Result<Listing> {
    let archive = ZipArchive::new(Box::new(reader) as Box<dyn Seekable>)?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index)?;
        let name = decoded(entry.name_raw()).replace('\\', "/");
        let components: Vec<&str> =
            name.split('/').filter(|component| !matches!(*component, "" | "." | "..")).collect();
        if !name.ends_with('/')
            && !components.is_empty()
            && !components.iter().any(|component| super::is_litter(component))
        {
            files.push((components.join("/"), index, entry.is_symlink()));
        }
    }
    files.sort();
    let has_repeated_names = archive.has_duplicate_names();
    let archive = Arc::new(Mutex::new(archive));
    let entries = files.into_iter().map(|(name, index, is_link)| Entry {
        archive: archive.clone(),
        index,
        name,
        is_link,
    });
    Ok(Listing { entries: entries.collect(), has_repeated_names })
}

impl Entry {
    pub(super) fn read(&self, limit: usize) -> io::Result<Vec<u8>> {
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = Vec::new();
        archive.by_index(self.index)?.take(limit as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Composed, since macOS writes accents apart.
fn decoded(name: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        CP850.chars().nth(usize::from(byte).wrapping_sub(128)).unwrap_or(char::from(byte))
    };
    let text =
        str::from_utf8(name).map_or_else(|_| name.iter().map(legacy).collect(), str::to_owned);
    Source::new(text).text().to_owned()
}
