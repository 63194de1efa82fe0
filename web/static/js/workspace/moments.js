// Moments in the reader's time zone.

const FORMATS = {
  "": new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" }),
  time: new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" }),
};

export function localise(time) {
  time.textContent = FORMATS[time.dataset.local].format(new Date(time.dateTime));
}
