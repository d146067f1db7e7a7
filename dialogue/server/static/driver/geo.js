// Points are [latitude, longitude]. Over a town the earth is flat enough.

const METRES_A_DEGREE = 111195;
const eastward = (latitude) => METRES_A_DEGREE * Math.max(0.01, Math.cos((latitude * Math.PI) / 180));
const clamp = (value, most) => Math.max(-most, Math.min(most, value));

/** Metres east and north. */
export const offset = (from, to) => [(to[1] - from[1]) * eastward(from[0]), (to[0] - from[0]) * METRES_A_DEGREE];

export const moved = (from, east, north) => [
  clamp(from[0] + north / METRES_A_DEGREE, 90),
  clamp(from[1] + east / eastward(from[0]), 180),
];

export const distance = (from, to) => Math.hypot(...offset(from, to));

/** Rounded as the replies round it. */
export function distanceText(metres) {
  const step = metres < 95 ? 10 : metres < 500 ? 50 : metres < 9950 ? 100 : 1000;
  const rounded = Math.max(10, Math.round(metres / step) * step);
  return rounded < 1000 ? `${rounded} m` : `${rounded / 1000} km`;
}
