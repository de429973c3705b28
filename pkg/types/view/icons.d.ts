export declare const LENS = "M9 15A6 6 0 1 0 9 3a6 6 0 0 0 0 12Zm4.5-1.5L17 17";
export declare const CROSS = "m5.5 5.5 9 9m0-9-9 9";
export declare const CLOCK = "M3.2 8.5A7 7 0 1 1 3.5 12.5M3 4.5v4h4M10 6.5v4l2.5 1.5";
export declare const WARNING = "M10 3 2.5 16.5h15ZM10 8.5V12m0 2.2v.1";
