// The form's fields, made from the service's description of its options.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function control({ name, schema }) {
  const fallback = schema.default === undefined ? '' : [schema.default].flat().join(', ');
  const choices = schema.type === 'boolean' ? ['true', 'false'] : schema.enum;
  if (!choices) {
    return element('input', { name, id: name, placeholder: fallback, autocomplete: 'off', spellcheck: false });
  }
  const others = choices.filter((choice) => choice !== fallback).map((choice) => new Option(choice));
  return element('select', { name, id: name }, new Option(fallback || 'automatic', ''), ...others);
}

export function field(option) {
  const words = option.name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const input = control(option);
  input.setAttribute('aria-describedby', `${option.name}-problem ${option.name}-hint`);
  return element('div', { className: 'field' },
    element('label', { htmlFor: option.name }, words[0].toUpperCase() + words.slice(1)),
    input,
    element('p', { className: 'hint', id: `${option.name}-hint` }, option.description),
    element('p', { className: 'problem', id: `${option.name}-problem`, role: 'alert' }),
    element('div', { className: 'choices' }));
}

/** The options that are filled in within some parts of the page. */
export function values(...parts) {
  const inputs = parts.flatMap((part) => [...part.querySelectorAll('.field [name]')]);
  return Object.fromEntries(inputs.map((input) => [input.name, input.value.trim()]).filter(([, value]) => value));
}

export function clearProblems() {
  document.querySelectorAll('.problem, .choices').forEach((place) => place.replaceChildren());
  document.querySelectorAll('[aria-invalid]').forEach((input) => input.removeAttribute('aria-invalid'));
}

/** Shows a problem beside the field that it names, with a button for each choice, or else in the fallback place. */
export function showProblem(problem, fallback) {
  const input = [...document.querySelectorAll('.field [name]')].find((each) => each.name === problem.field);
  if (!input) {
    fallback.textContent = problem.detail;
    return;
  }
  const box = input.closest('.field');
  if (box.closest('#reading-options')) {
    document.getElementById('asked').append(box);
  }
  box.closest('details')?.setAttribute('open', '');
  box.querySelector('.problem').textContent = problem.detail;
  input.setAttribute('aria-invalid', 'true');
  const buttons = (problem.choices ?? []).map((choice) => element('button', {
    type: 'button',
    onclick: () => {
      input.value = choice;
      input.focus();
      input.dispatchEvent(new Event('change', { bubbles: true }));
    },
  }, choice));
  box.querySelector('.choices').replaceChildren(...buttons);
  (buttons[0] ?? input).focus();
}
