import { mount } from 'svelte';
import App from './App.svelte';
import { fixEdges } from './bridge';
import { confine } from './page/confine';
import { evenOutKeys } from './page/typing.svelte';
import './theme.css';

confine();
fixEdges();
evenOutKeys();
mount(App, { target: document.body });
