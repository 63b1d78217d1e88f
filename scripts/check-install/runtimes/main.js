import { askedOfShop } from './query.js';

console.log(await askedOfShop());
