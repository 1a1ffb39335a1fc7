// A ZIP file whose members are stored as they are. Its fields are little-endian, of 2 or 4 bytes.

/** Sizes and offsets have 32 bits. */
export const MOST_ZIP_BYTES = 4e9;

const [LOCAL_HEADER, DIRECTORY_ENTRY, DIRECTORY_END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [VERSION, NAMES_IN_UTF8, STORED] = [20, 0x800, 0];
const CRC_POLYNOMIAL = 0xedb88320;

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) {
        remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    }
    return remainder;
});

/** CRC-32, which is 0 for no bytes. @param {number} checksum @param {Uint8Array} bytes */
export function addToChecksum(checksum, bytes) {
    let remainder = ~checksum;
    for (let at = 0; at < bytes.length; at++) {
        remainder = (remainder >>> 8) ^ CRC_OF_BYTE[(remainder ^ bytes[at]) & 255];
    }
    return ~remainder;
}

/** @param {number[]} values */
const shorts = (...values) => values.flatMap((value) => [value & 255, (value >>> 8) & 255]);

/** @param {number[]} values */
const longs = (...values) => values.flatMap((value) => shorts(value, value >>> 16));

/** @param {{ name: string, pieces: Blob[], bytes: number, checksum: number }[]} files @returns {BlobPart[]} */
export function zip(files) {
    const now = new Date();
    const time = (now.getHours() << 11) | (now.getMinutes() << 5);
    const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
    const [members, directory] = [/** @type {BlobPart[]} */ ([]), /** @type {number[]} */ ([])];
    let offset = 0;
    for (const { name, pieces, bytes, checksum } of files) {
        const label = new TextEncoder().encode(name);
        const facts = [
            ...shorts(VERSION, NAMES_IN_UTF8, STORED, time, date),
            ...longs(checksum, bytes, bytes),
            ...shorts(label.length, 0),
        ];
        const header = Uint8Array.from([...longs(LOCAL_HEADER), ...facts, ...label]);
        members.push(header, ...pieces);

        // No comment, the first disk, and no attributes.
        directory.push(
            ...longs(DIRECTORY_ENTRY),
            ...shorts(VERSION),
            ...facts,
            ...shorts(0, 0, 0),
            ...longs(0, offset),
        );
        directory.push(...label);
        offset += header.length + bytes;
    }
    const end = [
        ...longs(DIRECTORY_END),
        ...shorts(0, 0, files.length, files.length),
        ...longs(directory.length, offset),
    ];
    return [...members, Uint8Array.from([...directory, ...end, ...shorts(0)])];
}
