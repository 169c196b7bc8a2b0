// The slider through `data.pictures`. The script before this one gives `draw(picture)`.
const slider = section.querySelector("input");
const button = section.querySelector("button");
const caption = section.querySelector("output");

function show() {
  const picture = data.pictures[slider.valueAsNumber];
  draw(picture);
  caption.textContent = picture.caption;
  slider.setAttribute("aria-valuetext", picture.caption);
}

let timer = null;
function pause() {
  clearInterval(timer);
  timer = null;
  button.textContent = data.play;
}

button.addEventListener("click", () => {
  if (timer) return pause();
  if (slider.value === slider.max) slider.value = 0;
  button.textContent = data.pause;
  timer = setInterval(() => {
    slider.stepUp();
    show();
    if (slider.value === slider.max) pause();
  }, 80);
});
slider.addEventListener("input", () => {
  pause();
  show();
});
show();
