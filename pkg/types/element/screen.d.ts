export declare function visibleArea(): {
    left: number;
    top: number;
    width: number;
    height: number;
};
/** Where `left: 0` puts a fixed element. In Chromium, a wide right-to-left page moves that off screen. */
export declare function fixedOrigin(): number;
/**
 * Gives an element's styles the top middle of that area, and its size. A phone may have shrunk a wide
 * page to fit: `--screen-scale` undoes that, and the size is then the screen's own.
 */
export declare function tellScreen({ style }: HTMLElement): void;
/** Calls `act` whenever that area changes, or something moves through it. */
export declare function watchScreen(act: () => void, signal: AbortSignal): void;
