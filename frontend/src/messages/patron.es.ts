// Model-translated.

import { timeFormats } from './format';
import { queue } from './queue.es';
import type { Catalogue } from './patron.en';

const { duration, remaining, period, moment } = timeFormats('es');

export const patron: Catalogue = {
  ...queue,
  remaining,
  library: 'Ordenador de la biblioteca',
  card: 'Carné de la biblioteca',
  pin: 'PIN',
  signIn: 'Iniciar sesión',
  signOut: 'Cerrar sesión',
  stepAway: 'Ausentarse',
  cancel: 'Cancelar',
  dismiss: 'Descartar',
  retry: 'Reintentar',
  staff: 'Personal',
  staffSignIn: {
    title: 'Acceso del personal',
    lead: 'Cambie los ajustes y atienda a los usuarios.',
    password: 'Contraseña del personal',
    back: 'Volver',
  },
  login: {
    title: 'Le damos la bienvenida',
    lead: 'Escanee o escriba el número de su carné y, después, su PIN.',
    idle: (ms) => `Por su privacidad, la sesión se cierra tras ${duration(ms)} sin actividad.`,
    idleLock: (ms) =>
      `Por su privacidad, la pantalla se bloquea tras ${duration(ms)} sin actividad.`,
    guest: 'Continuar como invitado',
    checking: 'Comprobando…',
  },
  privacy: {
    title: 'Su privacidad',
    erased: 'Al cerrar la sesión se borran sus archivos y su historial de navegación.',
    kept: (ms) =>
      `Solo guardamos recuentos de visitas y, durante ${period(ms)}, una forma codificada de su número de carné.`,
  },
  display: {
    title: 'Idioma y pantalla',
    language: 'Idioma',
    largeText: 'Letra grande',
    highContrast: 'Alto contraste',
    keypad: 'Teclado',
  },
  capsLock: 'Bloq Mayús está activado',
  devices: { volume: 'Volumen', keyboard: 'Distribución', readAloud: 'Leer en voz alta' },
  files: {
    title: 'Archivos y memorias USB',
    mine: 'Mis archivos',
    erased: 'Los archivos de este ordenador se borran al terminar su sesión.',
    keep: 'Para conservar un archivo, guárdelo en una memoria USB o envíeselo.',
    stick: 'Memoria USB',
    eject: 'Expulsar',
    ejecting: 'Terminando de escribir en la memoria. No la retire todavía.',
    ejected: 'Ya puede retirar la memoria.',
  },
  keypad: {
    title: 'Teclado en pantalla',
    letters: 'Letras',
    digits: 'Números',
    capitals: 'Mayúsculas',
    delete: 'Borrar',
    next: 'Siguiente',
    enter: 'Entrar',
  },
  terms: { title: 'Condiciones de uso', accept: 'Aceptar', decline: 'Rechazar' },
  closed: {
    title: 'La biblioteca está cerrada',
    opens: (at, zone) => `Volvemos a abrir el ${moment(at, zone)}.`,
    lead: 'Vuelva durante el horario de apertura.',
    outOfOrder: 'Este ordenador está fuera de servicio',
  },
  guestPin: {
    title: 'Elija un PIN',
    lead: 'Lo necesitará para volver a su sesión, así que elija uno que pueda recordar.',
    rule: (least) => `Use ${least} o más números o letras.`,
  },
  demo: {
    title: 'Demostración: pruebe con estos datos',
    card: 'Número de carné',
    pin: 'Su PIN',
    password: 'Contraseña para el personal',
  },
  ended: {
    idle: 'Su sesión se ha cerrado por inactividad.',
    signed_out: 'Ha cerrado la sesión.',
    staff: 'El personal de la biblioteca ha cerrado su sesión.',
    sleep: 'Su sesión terminó cuando el ordenador entró en suspensión.',
    fault: 'Algo ha fallado y su sesión se ha cerrado para proteger su privacidad.',
  },
  unclaimed: {
    away: 'Su sesión ha terminado porque nadie volvió a tiempo.',
    fault:
      'Este ordenador tuvo un problema. Su sesión se guardó, pero nadie volvió a tiempo y ha terminado.',
  },
  reached: {
    booked: 'Su sesión ha terminado porque este ordenador está reservado.',
    session: 'Su sesión ha llegado a su límite de tiempo.',
    daily: 'Ha agotado su tiempo de ordenador de hoy.',
    guest: 'Su tiempo como invitado ha terminado.',
    closing: 'Su sesión ha terminado porque es la hora de cierre.',
    elsewhere: 'Su sesión ha terminado porque su carné se ha usado en otro ordenador.',
  },
  limits: {
    booked: 'Este ordenador está reservado después de usted.',
    session: 'Cada sesión tiene un límite de tiempo.',
    daily: 'Se aplica su límite diario.',
    guest: 'El tiempo de invitado es limitado.',
    closing: 'Las sesiones terminan a la hora de cierre.',
    elsewhere: 'Su carné ha iniciado sesión en otro ordenador.',
  },
  home: {
    greeting: (name) => (name ? `Hola, ${name}` : 'Hola'),
    lead: 'Este ordenador es suyo por ahora. Cierre la sesión antes de irse.',
    windows: 'Ventanas abiertas',
    untitled: 'Ventana sin título',
    desktop: 'Volver al escritorio',
    timeLeft: 'Tiempo restante',
    noLimit: 'Sin límite',
    idle: (ms) => `Sin actividad, la sesión se cerrará en ${remaining(ms)}.`,
    idleLock: (ms) => `Sin actividad, la pantalla se bloqueará en ${remaining(ms)}.`,
    limit: (ms) =>
      `Su sesión termina en ${duration(ms)} como máximo. Si necesita más tiempo, pregunte al personal.`,
  },
  tiles: {
    title: 'Programas y sitios web',
    none: 'Todavía no hay nada que abrir en este ordenador. Consulte al personal.',
    opening: 'Abriendo…',
    spoken: (names) => `Abriendo ${names.join(', ')}`,
    failed: (name) => `${name} no se ha iniciado. Inténtelo de nuevo o pida ayuda al personal.`,
  },
  bar: { title: 'Su sesión', home: 'Inicio' },
  limitNotice: (minutes) =>
    `Su sesión termina en ${duration(minutes * 60_000)}. Guarde su trabajo ahora.`,
  evicted: 'Se cerró un programa o una pestaña porque usaba demasiada memoria.',
  message: 'Mensaje del personal de la biblioteca:',
  leaving: {
    title: '¿Cerrar la sesión ahora?',
    body: 'Sus programas se cerrarán y sus archivos se borrarán de este ordenador. Perderá lo que no haya guardado.',
    desktop: 'Su sesión terminará. Puede perder lo que no haya guardado.',
    stay: 'Seguir trabajando',
  },
  away: {
    title: 'Este ordenador está ocupado',
    lead: 'Alguien se ha ausentado. Si es usted, escriba su PIN para continuar.',
    held: 'Tiempo de reserva restante:',
    resume: 'Continuar',
    fault: 'Este ordenador tuvo un problema. Sus programas y archivos están a salvo.',
    enterPin: 'Escriba su PIN para continuar.',
    askStaff: 'Pida al personal de la biblioteca que recupere su sesión.',
    wrongPin: 'Ese PIN no es correcto. Inténtelo de nuevo.',
    others: '¿No es su sesión? Use otro ordenador o consulte al personal.',
  },
  warning: {
    title: '¿Sigue ahí?',
    lead: 'Por su privacidad, la sesión se cerrará en',
    spoken: (ms) => `Por su privacidad, la sesión se cerrará en ${duration(ms)} como máximo.`,
    loss: 'Perderá lo que no haya guardado.',
    lockLead: 'Por su privacidad, la pantalla se bloqueará en',
    lockSpoken: (ms) =>
      `Por su privacidad, la pantalla se bloqueará en ${duration(ms)} como máximo.`,
    kept: (ms) =>
      `Sus programas se conservan un máximo de ${duration(ms)}. Después perderá lo que no haya guardado.`,
    stay: 'Sigo aquí',
    hint: 'También puede pulsar una tecla o mover el ratón.',
  },
  fault: {
    title: 'Este ordenador no está disponible',
    lead: 'Use otro ordenador o pida ayuda al personal.',
    forStaff: 'Para el personal',
  },
  throttled: (ms) =>
    `Se han hecho demasiados intentos aquí. Vuelva a intentarlo en ${remaining(ms)}.`,
  elsewhere: (name) =>
    `Este carné ya tiene una sesión abierta en ${name}. Ciérrela primero allí o consulte al personal.`,
  problems: {
    wrong_credentials: 'El carné y el PIN no coinciden. Revíselos e inténtelo de nuevo.',
    wrong_password: 'Esa contraseña no es correcta. Inténtelo de nuevo.',
    empty_card: 'Escanee o escriba el número de su carné.',
    empty_pin: 'Escriba su PIN.',
    expired: 'Este carné ha caducado. Pida al personal que lo renueve.',
    blocked: 'Este carné no se puede usar por ahora. Consulte al personal.',
    pass_spent: 'Este pase de invitado ya se ha usado o ha caducado. Pida otro al personal.',
    unavailable:
      'El sistema de la biblioteca no responde y no podemos comprobar los carnés. No es un error suyo. Inténtelo en un momento o consulte al personal.',
    busy: 'Hay muchas personas iniciando sesión. Vuelva a intentarlo en un momento.',
    hub_full:
      'El sistema de la biblioteca no puede guardar datos ahora, así que nadie puede iniciar sesión. Consulte al personal.',
    closed: 'Este ordenador está cerrado por ahora.',
    no_time_left: 'Hoy ya no le queda tiempo de ordenador. Vuelva mañana.',
    terms: 'Inicie sesión de nuevo y acepte las condiciones de uso.',
    not_allowed: 'Ahora mismo no es posible. Inténtelo de nuevo.',
    invalid: 'Ese valor no se puede usar.',
    not_tidy:
      'Aún se está borrando la sesión anterior. Inténtelo en un momento o consulte al personal.',
    no_sandbox:
      'Ahora no se pueden abrir programas de forma segura en este ordenador. Consulte al personal.',
    stick_busy: 'La memoria está en uso. Cierre sus archivos y vuelva a intentarlo.',
    launch_failed: 'El programa no se ha iniciado.',
    trouble: 'Algo en este ordenador requiere atención.',
    key_unreadable:
      'No se puede leer la clave que protege los PIN, así que nadie puede iniciar sesión.',
    weak_desktop: 'Carrel no puede bloquear este escritorio de forma segura.',
    key_in_file:
      'Ningún llavero ha respondido, así que la clave que protege los PIN se guarda en un archivo.',
    database_damaged: 'La base de datos está dañada. No se ha modificado.',
    database_newer:
      'La base de datos es de una versión más reciente de Carrel. No se ha modificado.',
    internal: 'Algo ha fallado. Inténtelo de nuevo o pida ayuda al personal.',
  },
};
