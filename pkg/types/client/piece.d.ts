/** Gives a word's stem, or for no word the function words. Empty where it has neither. */
export type Piece = (word: string) => string;
export declare function startPiece(module: WebAssembly.Module): Piece;
