// The report, and the ways to take it along.
import { command, curl, post } from './api.js';
import { $, element } from './dom.js';
import { outputsOf } from './form.js';

let shown;

const say = (text) => { $('#outcome-status').textContent = text; };

export function hideOutcome() {
  $('#outcome').hidden = true;
}

/** Shows a call's report. A grid can be too large for one, and then has only its downloads. */
export function showOutcome(call, html, isNetCdf) {
  shown = { call, html };
  const outputs = outputsOf(call.name);
  const offered = { html: Boolean(html), json: Boolean(html), csv: outputs.includes('levels'), netcdf: isNetCdf && outputs.includes('netcdf') };
  document.querySelectorAll('[data-format]').forEach((button) => { button.hidden = !offered[button.dataset.format]; });
  Object.assign($('#report'), { srcdoc: html ?? '', hidden: !html });
  $('#command').textContent = command(call);
  $('#curl').textContent = curl(call);
  say(html ? '' : 'There are too many sites for a report. Download their levels.');
  $('#outcome').hidden = false;
  $('#outcome-heading').focus();
  $('#outcome').scrollIntoView();
}

async function download(format) {
  const { call, html } = shown;
  say('Preparing…');
  try {
    const href = URL.createObjectURL(format === 'html' ? new Blob([html], { type: 'text/html' }) : await post(call, { format }));
    element('a', { href, download: `${call.file.name.replace(/(\.\w{1,7}){1,2}$/, '')}-${call.name}.${format === 'netcdf' ? 'nc' : format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    say('');
  } catch (problem) {
    say(problem.detail);
  }
}

async function copy(place) {
  try {
    await navigator.clipboard.writeText(place.textContent);
    say('Copied.');
  } catch {
    getSelection().selectAllChildren(place);
    say('The command is selected; copy it from there.');
  }
}

function fitReport() {
  const body = $('#report').contentDocument?.body;
  if (body?.offsetHeight) $('#report').style.height = `${body.offsetHeight + 8}px`;
}

document.querySelectorAll('[data-format]').forEach((button) => button.addEventListener('click', () => download(button.dataset.format)));
document.querySelectorAll('[data-copy]').forEach((button) => button.addEventListener('click', () => copy($(`#${button.dataset.copy}`))));
$('#report').addEventListener('load', fitReport);
addEventListener('resize', fitReport);
