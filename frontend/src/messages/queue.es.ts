// Model-translated.

import { timeFormats } from './format';
import type { QueueWords } from './queue.en';

const { duration, clock, day } = timeFormats('es');

export const queue: QueueWords = {
  clock,
  day,
  duration,
  extended: (ms) =>
    `Como no hay nadie esperando, se ha añadido tiempo a su sesión: ${duration(ms)}.`,
  expecting: {
    held: (number) => `Reservado para el número ${number}`,
    heldLead: (time) => `Si es su número, inicie sesión antes de las ${time}.`,
    booked: 'Este ordenador está reservado',
    bookedLead: (time) => `Si la reserva es suya, inicie sesión antes de las ${time}.`,
    class: 'Reservado para un curso',
    classLead: (time) => `Hasta las ${time}. El personal iniciará su sesión.`,
    freeUntil: (time) =>
      `Este ordenador está libre hasta las ${time}, cuando empieza una reserva. Su sesión terminará como muy tarde a esa hora.`,
  },
  wall: {
    title: 'Cola para los ordenadores',
    turn: 'Su turno',
    until: (time) => `hasta las ${time}`,
    waiting: 'En espera',
    nobody: 'No hay nadie esperando.',
    free: (count) => `Ordenadores libres ahora: ${count}`,
    about: (ms) => `aprox. ${duration(ms)}`,
    unknown: 'quizá no sea hoy',
    newcomer: (wait) => `Espera si se apunta ahora: ${wait}`,
    more: (count) => `y ${count} más`,
    none: 'Aquí no hay cola. Use cualquier ordenador libre.',
    lost: 'Esta pantalla no está actualizada ahora. Pregunte al personal de la biblioteca.',
  },
  signUp: {
    title: 'Pida un ordenador',
    go: 'Continuar',
    choose: '¿Qué desea hacer?',
    number: 'Su número',
    wait: (wait) => `Su espera: ${wait}. Esté pendiente de su número en la pantalla.`,
    goTo: (name) => `Es su turno. Vaya a ${name}.`,
    join: 'Apuntarse a la cola',
    leave: 'Salir de la cola',
    book: 'Reservar una hora',
    bookings: 'Sus reservas',
    cancel: 'Anular la reserva',
    day: 'Día',
    length: 'Duración',
    computer: 'Ordenador',
    any: 'Cualquiera',
    time: 'Hora de inicio',
    noTimes: 'No hay nada libre. Pruebe otro día o una duración menor.',
    confirm: 'Reservar',
    finish: 'Terminar',
    clears: 'Esta pantalla se borra sola cuando usted se va.',
  },
  refusals: {
    held: 'Este ordenador está reservado para alguien de la cola. Apúntese usted también.',
    booked: 'Otra persona ha reservado este ordenador. Use otro.',
    your_terminal: (name) => `Su ordenador es ${name}. Inicie sesión allí.`,
    too_young: (age) => `Estos ordenadores son para personas de ${age} años o más.`,
    too_old: (age) => `Estos ordenadores son para personas de hasta ${age} años.`,
    age_unknown:
      'Estos ordenadores son para ciertas edades y no conocemos la suya. Pregunte al personal.',
    wrong_category:
      'Estos ordenadores son para otro tipo de carné. Use otros o pregunte al personal.',
    no_sessions_left: 'Ya ha usado todas sus sesiones de hoy. Vuelva mañana.',
    queued: (number) => `Ya está en la cola, con el número ${number}.`,
    queue_full: 'La cola está llena. Inténtelo más tarde.',
    slot_taken: 'Esa hora acaba de ocuparse. Elija otra.',
    booked_enough: (count) =>
      `Ya tiene el máximo de reservas por carné (${count}). Anule una primero.`,
    booked_then: 'Ya tiene otra reserva a esa hora.',
    signed_out: 'Ha pasado demasiado tiempo. Vuelva a introducir su carné.',
  },
};
