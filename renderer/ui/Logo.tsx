/** Three wavelengths spanning two sites. */
export function Logo({ size }: { size: number }) {
  return (
    <svg width={size} height={size} viewBox="0 0 32 32" aria-hidden style={{ flex: "none" }}>
      <rect width="32" height="32" rx="7" fill="#3b5bdb" />
      <g fill="none" strokeWidth="1.7" strokeLinecap="round">
        <path d="M7 22Q16 -2 25 22" stroke="#ffd43b" />
        <path d="M7 22Q16 7 25 22" stroke="#63e6be" />
        <path d="M7 22Q16 16 25 22" stroke="#ffffff" />
      </g>
      <circle cx="7" cy="22" r="2.8" fill="#fff" />
      <circle cx="25" cy="22" r="2.8" fill="#fff" />
    </svg>
  );
}
